// generate SIDE FILE: writes a square fractal terrain, as a tiled, compressed Float32 GeoTIFF.
//
// It is a sum of value noise at every scale from 2 to 8,192 cells, so it has depressions of every
// size, and a larger terrain is only more of the same.
#include <gdal_priv.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <vector>

namespace {

constexpr int block = 256, octaves = 13;

float noise(uint32_t x, uint32_t y, uint32_t octave) {
    uint32_t bits = x * 0x9e3779b1u ^ (y + (octave << 26)) * 0x85ebca77u;
    bits = (bits ^ bits >> 15) * 0x2c1b3c6du;
    bits = (bits ^ bits >> 12) * 0x297a2d39u;
    return float(bits >> 8) / (1 << 24);
}

/// From coarse to fine: each octave interpolates the one before, and adds its own noise.
void make_block(uint32_t left, uint32_t top, std::vector<float> &cells) {
    constexpr int stride = block + 2;
    static std::vector<float> coarse(stride * stride), fine(stride * stride);
    std::fill(coarse.begin(), coarse.end(), 0.f);
    for (int octave = octaves; octave >= 0; octave--) {
        const uint32_t x = left >> octave, y = top >> octave, side = (block >> octave) + 2;
        const float height = octave ? 0.5f * std::pow(2.f, 0.9f * octave) : 0;
        for (uint32_t row = 0; row < side; row++) {
            const float *above = &coarse[((y + row) / 2 - y / 2) * stride];
            const float *below = above + (y + row) % 2 * stride;
            for (uint32_t column = 0; column < side; column++) {
                const uint32_t near = (x + column) / 2 - x / 2, far = near + (x + column) % 2;
                fine[row * stride + column] =
                    (above[near] + above[far] + below[near] + below[far]) / 4 +
                    height * noise(x + column, y + row, octave);
            }
        }
        coarse.swap(fine);
    }
    for (int row = 0; row < block; row++)
        std::copy_n(&coarse[row * stride], block, &cells[row * block]);
}

} // namespace

int main(int count, char **words) {
    const int side = count == 3 ? std::atoi(words[1]) : 0;
    if (side < 1) {
        std::fputs("usage: generate SIDE FILE\n", stderr);
        return 2;
    }
    GDALAllRegister();
    const char *options[] = {"TILED=YES",   "COMPRESS=ZSTD", "ZSTD_LEVEL=1",
                             "PREDICTOR=2", "BIGTIFF=YES",   nullptr};
    GDALDatasetH file =
        GDALCreate(GDALGetDriverByName("GTiff"), words[2], side, side, 1, GDT_Float32, options);
    if (!file)
        return 2;
    std::vector<float> cells(block * block);
    for (int top = 0; top < side; top += block)
        for (int left = 0; left < side; left += block) {
            make_block(left, top, cells);
            if (GDALWriteBlock(GDALGetRasterBand(file, 1), left / block, top / block, cells.data()))
                return 2;
        }
    GDALClose(file);
    return CPLGetLastErrorType() >= CE_Failure ? 2 : 0;
}
