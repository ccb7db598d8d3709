#include "reader.hpp"

#include <stdexcept>

Reader::Reader(const Input &input, const Plan &plan, const std::string &scratch_folder,
               std::function<bool()> stopped)
    : input_(input), plan_(plan), stopped_(std::move(stopped)),
      spool_(plan.spools ? new File(File::scratch(scratch_folder)) : nullptr),
      cells_(input.make_cells()), piece_(cells_) {}

void Reader::read(int64_t run, const std::function<void(int64_t, Cells &)> &visit) {
    const Pieces pieces = spool_ ? deal(run) : Pieces();
    plan_.layout.each_patch(run, [&](int64_t patch) {
        if (spool_)
            gather(patch, pieces.at(patch));
        else
            input_.read(plan_.layout.patch(patch), cells_);
        visit(patch, cells_);
    });
}

Reader::Pieces Reader::deal(int64_t run) {
    const Window whole = plan_.layout.run(run);
    const bool by_rows = plan_.blocks.width >= plan_.blocks.height;
    const int64_t width = by_rows ? whole.width : divide_up(Plan::chunk_cells, whole.height);
    const int64_t height = by_rows ? divide_up(Plan::chunk_cells, whole.width) : whole.height;
    Pieces pieces;
    uint64_t end = 0;
    whole.cut(width, height, [&](const Window &chunk) {
        if (stopped_())
            throw std::runtime_error("stopped");
        input_.read(chunk, cells_);
        plan_.layout.each_patch(run, [&](int64_t patch) {
            const Window both = chunk.overlap(plan_.layout.patch(patch));
            if (!both.cells())
                return;
            piece_.cover(both);
            piece_.copy_from(cells_);
            pieces[patch].push_back({both, end});
            for (const Plane *plane : {&piece_.heights, &piece_.mask}) {
                spool_->write(end, plane->bytes);
                end += plane->bytes.size();
            }
        });
    });
    return pieces;
}

void Reader::gather(int64_t patch, const std::vector<Piece> &pieces) {
    cells_.cover(plan_.layout.patch(patch));
    for (const Piece &piece : pieces) {
        piece_.cover(piece.window);
        spool_->read(piece.offset, piece_.heights.bytes);
        spool_->read(piece.offset + piece_.heights.bytes.size(), piece_.mask.bytes);
        cells_.copy_from(piece_);
    }
}
