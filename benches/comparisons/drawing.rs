//! Draws the counts: a panel for each family, a curve for each method.

use plotters::prelude::*;

use crate::{FAMILIES, METHODS, Result, Row, SMALLEST_SCALE};

/// From Okabe and Ito's palette, which readers with any common colour blindness can tell apart.
const COLOURS: [RGBColor; METHODS.len()] = [
    RGBColor(0, 114, 178),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
];
const FONT: &str = "sans-serif";

pub fn draw(path: &str, tables: &[Vec<Row>]) -> Result<()> {
    let rows = || tables.iter().flatten();
    let largest_scale = rows().map(|row| row.scale).fold(0, u32::max);
    let most = rows().flat_map(|row| row.per_edge).fold(0.0, f64::max);
    let page = SVGBackend::new(path, (1080, 400)).into_drawing_area();
    page.fill(&WHITE)?;
    let panels = page.split_evenly((1, tables.len()));
    for ((panel, family), rows) in panels.iter().zip(FAMILIES).zip(tables) {
        let mut chart = ChartBuilder::on(panel)
            .caption(family, (FONT, 20))
            .margin(14)
            .x_label_area_size(42)
            .y_label_area_size(46)
            .build_cartesian_2d(SMALLEST_SCALE..largest_scale, 0.0..most.ceil() + 1.0)?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .label_style((FONT, 15))
            .x_desc("log₂ of the vertex count")
            .y_desc("comparisons per edge")
            .y_label_formatter(&|count| format!("{count:.0}"))
            .draw()?;
        for (method, (name, colour)) in METHODS.into_iter().zip(COLOURS).enumerate() {
            let points = rows.iter().map(|row| (row.scale, row.per_edge[method]));
            let style = colour.filled().stroke_width(2);
            chart
                .draw_series(LineSeries::new(points, style).point_size(3))?
                .label(name)
                .legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        }
        // One legend, in the panel whose curves leave room for it.
        if family != "random8" {
            continue;
        }
        chart
            .configure_series_labels()
            .position(SeriesLabelPosition::UpperLeft)
            .background_style(WHITE)
            .label_font((FONT, 15))
            .draw()?;
    }
    Ok(page.present()?)
}
