#include "steps.hpp"

#include "team.hpp"

#include <thread>

namespace {

using namespace std::chrono_literals;

/// For when no other rank can be waiting.
constexpr std::chrono::microseconds long_nap = 20ms;

/// Working threads, which are stopped and joined however the pass ends.
class Crew {
public:
    Crew(int count, const std::function<void(Outbox &)> &work, Outbox &outbox) : outbox_(outbox) {
        for (int thread = 0; thread < count; thread++) {
            try {
                threads_.emplace_back([&work, &outbox] {
                    try {
                        work(outbox);
                    } catch (...) {
                        outbox.fail(std::current_exception());
                    }
                    outbox.thread_ended();
                });
            } catch (const std::system_error &error) {
                outbox.fail(std::make_exception_ptr(
                    std::runtime_error(std::string("cannot start a thread: ") + error.what())));
                outbox.thread_ended();
            }
        }
    }

    ~Crew() {
        outbox_.stop();
        for (std::thread &thread : threads_)
            thread.join();
    }

private:
    Outbox &outbox_;
    std::vector<std::thread> threads_;
};

/// Each other rank is sent one `stop`: at the first failure, or else at the end.
void lead(Outbox &outbox, const std::function<void(Bytes)> &accept) {
    const auto deliver = [&](Bytes message) {
        try {
            if (!outbox.stopped())
                accept(std::move(message));
        } catch (...) {
            outbox.fail(std::current_exception());
        }
    };
    int working = team::size() - 1, told = 1;
    const auto stop_others = [&] {
        while (told < team::size())
            team::send(told++, team::Tag::stop);
    };
    while (working || !outbox.drained()) {
        auto theirs = team::poll();
        if (theirs && theirs->tag == team::Tag::data) {
            deliver(std::move(theirs->bytes));
        } else if (theirs) {
            working--;
            if (theirs->tag == team::Tag::failed)
                outbox.stop();
        }
        if (auto own = outbox.take(theirs ? 0us : working ? team::nap() : long_nap))
            deliver(std::move(*own));
        if (outbox.stopped())
            stop_others();
    }
    stop_others();
}

void follow(Outbox &outbox) {
    bool told = false;
    while (!outbox.drained()) {
        if (const auto message = outbox.take(long_nap))
            team::send(0, team::Tag::data, *message);
        if (!told && (told = team::poll().has_value()))
            outbox.stop();
    }
    team::send(0, outbox.stopped() ? team::Tag::failed : team::Tag::done);
    while (!told && !team::poll())
        std::this_thread::sleep_for(team::nap());
}

} // namespace

std::string message_of(const std::exception_ptr &failure) {
    try {
        std::rethrow_exception(failure);
    } catch (const std::bad_alloc &) {
        return "out of memory; try a lower --memory, or fewer threads or ranks";
    } catch (const std::exception &error) {
        return error.what();
    }
}

void on_every_rank(const std::function<void()> &step) {
    std::optional<std::string> own;
    try {
        step();
    } catch (...) {
        own = message_of(std::current_exception());
    }
    const int first = team::least(own ? team::rank() : team::size());
    if (first == team::size())
        return;
    Bytes text = own ? Bytes(own->begin(), own->end()) : Bytes();
    team::broadcast(first, text);
    throw SharedFailure((first ? "rank " + std::to_string(first) + ": " : "") +
                        std::string(text.begin(), text.end()));
}

void on_leader(const std::function<void()> &step) {
    on_every_rank([&] {
        if (team::leads())
            step();
    });
}

void Outbox::post(Bytes message) {
    std::unique_lock held(lock_);
    taken_.wait(held, [&] { return bytes_ < room || stopped_; });
    if (stopped_)
        throw std::runtime_error("stopped");
    bytes_ += message.capacity();
    messages_.push_back(std::move(message));
    posted_.notify_one();
}

void Outbox::stop() {
    fail(nullptr);
}

void Outbox::fail(const std::exception_ptr &failure) {
    const std::lock_guard held(lock_);
    if (!stopped_.exchange(true))
        failure_ = failure;
    taken_.notify_all();
}

void Outbox::thread_ended() {
    const std::lock_guard held(lock_);
    working_--;
    posted_.notify_one();
}

std::optional<Bytes> Outbox::take(std::chrono::microseconds patience) {
    std::unique_lock held(lock_);
    if (messages_.empty() && patience.count())
        posted_.wait_for(held, patience);
    if (messages_.empty())
        return {};
    Bytes message = std::move(messages_.front());
    messages_.pop_front();
    bytes_ -= message.capacity();
    taken_.notify_all();
    return message;
}

bool Outbox::drained() {
    const std::lock_guard held(lock_);
    return !working_ && messages_.empty();
}

void Outbox::throw_failure() {
    const std::lock_guard held(lock_);
    if (failure_)
        std::rethrow_exception(failure_);
}

void run_pass(int threads, const std::function<void(Outbox &)> &work,
              const std::function<void(Bytes)> &accept) {
    Outbox outbox(threads);
    {
        const Crew crew(threads, work, outbox);
        team::leads() ? lead(outbox, accept) : follow(outbox);
    }
    on_every_rank([&] { outbox.throw_failure(); });
}
