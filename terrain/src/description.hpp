// Giving an output all that the input says about its cells.
#pragma once

#include "input.hpp"

/// The projection, transform, no-data value, scale, offset and unit, for a window of the input.
void describe_window(const Input &input, const Window &window, GDALDataset &output);

/// Those, and the control points, metadata and colours.
void describe_whole(const Input &input, GDALDataset &output);
