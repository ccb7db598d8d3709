// The two kinds of output. Both write under the name that `staging` gives.
#pragma once

#include "destination.hpp"
#include "geotiff.hpp"
#include "layout.hpp"

#include <memory>

class Output {
public:
    virtual ~Output() = default;

    using Post = std::function<void(Bytes)>;

    /// Any thread of any rank calls this, with its own input. What it posts reaches `accept`.
    virtual void write(const Input &input, const Window &window, const Plane &heights,
                       const Plane &mask, const Post &post) const = 0;

    /// The leader's main thread calls these: the first before any `write`, and the last after all.
    virtual void begin(const Input &) {}
    virtual void accept(Unpacker) {}
    virtual void end(const Input &input) = 0;
};

std::unique_ptr<Output> tiff_output(const Destination &, GeoTiffs, const Layout &);
std::unique_ptr<Output> mosaic_output(const Destination &, GeoTiffs, const Layout &);
