// Making tiled, compressed GeoTIFFs. All of a run's are alike, so a block can move between them.
#pragma once

#include "input.hpp"

#include <functional>

/// The one that was asked for, or else the faster that this GDAL has.
Codec choose_codec(const Arguments &arguments);

class GeoTiffs {
public:
    /// `name` is what messages call the output.
    GeoTiffs(const Input &input, Codec codec, std::string name);

    using Describe = std::function<void(GDALDataset &)>;

    /// Writes a file with a place for each block, and no blocks.
    void write_empty(const std::string &path, const Window &window, const Describe &describe) const;

    void write(const std::string &path, const Window &window, const Describe &describe,
               const Plane &heights, const Plane &mask) const;

    bool masked() const { return masked_; }

private:
    Dataset create(const std::string &path, const Window &window, const Describe &describe,
                   bool sparse) const;

    std::string name_;
    GDALDataType type_;
    bool masked_;
    std::vector<std::string> options_;
};
