// Rectangles of cells, and the arrays that hold them.
#pragma once

#include "bytes.hpp"

#include <algorithm>
#include <string>

inline int64_t divide_up(int64_t a, int64_t b) {
    return (a + b - 1) / b;
}

struct Window {
    int64_t x = 0, y = 0, width = 0, height = 0;

    int64_t cells() const { return width * height; }

    /// Where `inner` begins, in a row-major array of this window.
    int64_t offset_of(const Window &inner) const { return (inner.y - y) * width + inner.x - x; }

    Window overlap(const Window &other) const {
        const int64_t left = std::max(x, other.x), top = std::max(y, other.y);
        const int64_t right = std::min(x + width, other.x + other.width);
        const int64_t bottom = std::min(y + height, other.y + other.height);
        return {left, top, std::max<int64_t>(right - left, 0), std::max<int64_t>(bottom - top, 0)};
    }

    /// Calls `visit` on each piece of the given size, row by row. The last ones are cut short.
    template <class Visit> void cut(int64_t across, int64_t down, Visit visit) const {
        for (int64_t top = y; top < y + height; top += down)
            for (int64_t left = x; left < x + width; left += across)
                visit(overlap({left, top, across, down}));
    }

    std::string text() const {
        return "rows " + std::to_string(y) + " to " + std::to_string(y + height - 1) +
               ", columns " + std::to_string(x) + " to " + std::to_string(x + width - 1);
    }
};

/// A row-major array of a window.
struct Plane {
    Window window;
    size_t cell_bytes = 0; ///< 0 for a plane that is not in use
    Bytes bytes;

    explicit Plane(size_t size) : cell_bytes(size) {}

    void cover(const Window &next) {
        window = next;
        const size_t size = window.cells() * cell_bytes;
        // Growing in place would hold both arrays at once, and might double the size.
        if (size > bytes.capacity())
            bytes = Bytes();
        bytes.resize(size);
    }

    uint8_t *at(const Window &inner) { return bytes.data() + window.offset_of(inner) * cell_bytes; }
    const uint8_t *at(const Window &inner) const {
        return bytes.data() + window.offset_of(inner) * cell_bytes;
    }

    /// Copies the cells that both planes cover.
    void copy_from(const Plane &other) {
        if (!cell_bytes)
            return;
        const Window both = window.overlap(other.window);
        both.cut(both.width, 1, [&](const Window &row) {
            std::memcpy(at(row), other.at(row), row.width * cell_bytes);
        });
    }
};

/// A window of the terrain. Its mask, if it has one, is 1 where there is no data.
struct Cells {
    Plane heights, mask;

    void cover(const Window &window) {
        heights.cover(window);
        mask.cover(window);
    }

    void copy_from(const Cells &other) {
        heights.copy_from(other.heights);
        mask.copy_from(other.mask);
    }
};
