//! Cactus plots: each tool's values in ascending order, so lower and further right is better.

use std::path::Path;

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// Okabe and Ito's palette, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(230, 159, 0),
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
];

/// The default algorithm stands out. Beside the peers it comes first, under the name of the program.
fn is_default(tool: &str, position: usize) -> bool {
    tool == "auto" || (tool, position) == ("otf", 0)
}

/// An `-s` form has the colour of its algorithm, and is dashed.
fn colour(tool: &str, position: usize) -> RGBColor {
    let algorithms = ["sc", "otf", "brz", "brz-otf", "learn", "split"];
    let own = algorithms.iter().position(|&name| name == tool.strip_suffix("-s").unwrap_or(tool));
    if is_default(tool, position) {
        BLACK
    } else {
        COLOURS[own.unwrap_or(position) % COLOURS.len()]
    }
}

/// `series` are the tools with their positive values, in any order.
pub(super) fn cactus(
    path: &Path,
    title: &str,
    unit: &str,
    series: &[(&str, Vec<f64>)],
) -> Result<()> {
    let values = || series.iter().flat_map(|(_, values)| values.iter().copied());
    let (least, most) =
        (values().reduce(f64::min).unwrap_or(1.0), values().reduce(f64::max).unwrap_or(1.0));
    let longest = series.iter().map(|(_, values)| values.len()).max().unwrap_or(0);
    let root = SVGBackend::new(path, (860, 480)).into_drawing_area();
    root.fill(&WHITE)?;
    let (area, legend) = root.split_horizontally(680);
    let mut chart = ChartBuilder::on(&area)
        .caption(title, ("sans-serif", 20))
        .margin(12)
        .x_label_area_size(44)
        .y_label_area_size(76)
        .build_cartesian_2d(0..longest + 1, (least / 1.5..most * 1.5).log_scale())?;
    chart
        .configure_mesh()
        .light_line_style(TRANSPARENT)
        .label_style(("sans-serif", 15))
        .x_desc("systems canonized")
        .y_desc(unit)
        .y_label_formatter(&|value| {
            if *value >= 1e5 { format!("{value:.0e}") } else { format!("{}", *value as f32) }
        })
        .draw()?;
    for (position, (tool, values)) in series.iter().enumerate() {
        let mut values = values.clone();
        values.sort_by(f64::total_cmp);
        let style =
            colour(tool, position).stroke_width(if is_default(tool, position) { 3 } else { 2 });
        let (points, y) = (Vec::from_iter((1..).zip(values)), 56 + 24 * position as i32);
        let sample = vec![(4, y), (34, y)];
        if tool.ends_with("-s") {
            chart.draw_series(DashedLineSeries::new(points.clone(), 6, 4, style))?;
            legend.draw(&plotters::element::DashedPathElement::new(sample, 6, 4, style))?;
        } else {
            chart.draw_series(LineSeries::new(points.clone(), style))?;
            legend.draw(&PathElement::new(sample, style))?;
        }
        chart.draw_series(points.last().map(|&end| Circle::new(end, 3, style.filled())))?;
        let font = TextStyle::from(("sans-serif", 15)).pos(Pos::new(HPos::Left, VPos::Center));
        legend.draw_text(&format!("{tool} ({})", points.len()), &font, (42, y))?;
    }
    Ok(root.present()?)
}
