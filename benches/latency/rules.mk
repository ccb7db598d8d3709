# How soon a progress callback can cancel each long call. Included by the Makefile.
#
#   make bench-latency                          2^21 vertices, as Markdown on standard output
#   make bench-latency LATENCY_ARGS='18 rmat'   another scale, and other families
#   make bench-latency LATENCY_ARGS=--shapes    stars and chains of ten million vertices
#   make bench-latency LATENCY_CALLS='^route'   only the calls whose names match

LATENCY := target/bench/latency

.PHONY: bench-latency bench-latency-build

bench-latency: bench-latency-build
	@$(LATENCY) $(LATENCY_ARGS)

bench-latency-build: $(LATENCY)

$(LATENCY): benches/latency/main.cpp $(wildcard benches/latency/*.hpp benches/race/*.hpp include/*) | lib
	@mkdir -p $(@D)
	@$(CXX) -std=c++17 -O2 -Wall -Wextra -Werror -Iinclude $< -o $@ \
	    -Ltarget/release -lssbp -Wl,--enable-new-dtags,-rpath,'$$ORIGIN/../release'
