//! `ssbp route`: the best route between two vertices.

use anyhow::Result;

use super::{Job, Outcome};
use crate::arguments::{Output, Route};
use crate::escape::printable;
use crate::model::{Hop, Model};
use crate::output::csv::Csv;
use crate::output::json::Json;
use crate::output::table::{self, Align, magnitude};
use crate::output::{Cell, dot};
use ssbp_formats::{Network, Number, Vertices, counted, quoted};

const FIELDS: [&str; 8] = [
    "hop",
    "tail",
    "tail_label",
    "head",
    "head_label",
    "capacity",
    "cost",
    "bottleneck",
];

struct Answer {
    ends: [u32; 2],
    /// The width and the cost, if there is a route.
    totals: Option<[Number; 2]>,
    /// Each with whether it is a bottleneck.
    hops: Vec<(Hop, bool)>,
}

pub fn run(query: &Route, network: Network, job: Job) -> Result<Outcome> {
    let ends = [
        job.find(&network.vertices, &query.from)?,
        job.find(&network.vertices, &query.to)?,
    ];
    let model = job.model(network)?;
    let vertices = &model.vertices;
    let answer = solve(query, &model, ends, &job)?;
    if answer.totals.is_none() {
        let [from, to] = ends.map(|end| quoted(&vertices.title(end)));
        let floor = query
            .floor
            .map(|floor| format!(" with the floor {}", magnitude(floor)));
        job.console.note(&format!(
            "no route from {from} to {to}{}",
            floor.unwrap_or_default()
        ));
    }

    let mut rows = job
        .console
        .written(answer.hops.iter())
        .zip(1..)
        .map(|(hop, number)| cells(vertices, number, hop));
    match job.shared.output {
        Output::Table => write_table(job, vertices, &answer, query.cost.is_some())?,
        Output::Csv => {
            let mut csv = Csv::new(job.out, FIELDS)?;
            rows.try_for_each(|row| csv.row(row))?;
            csv.flush()?;
        }
        Output::Json => {
            let mut json = Json::new(job.out);
            json.value("from", &Cell::Text(vertices.id(ends[0])))?;
            json.value("to", &Cell::Text(vertices.id(ends[1])))?;
            json.value(
                "width",
                &Cell::number(answer.totals.map(|[width, _]| width)),
            )?;
            json.value("cost", &Cell::number(answer.totals.map(|[_, cost]| cost)))?;
            json.open_list("hops")?;
            rows.try_for_each(|row| json.object(&FIELDS, &row))?;
            json.close_list()?;
            json.finish()?;
        }
        Output::Dot => dot::write(job.out, job.console, &model, &ends, &answer.hops)?,
    }
    Ok(if answer.totals.is_some() {
        Outcome::Answer
    } else {
        Outcome::NoRoute
    })
}

fn solve(query: &Route, model: &Model, ends: [u32; 2], job: &Job) -> Result<Answer> {
    let [source, target] = ends;
    let mut route = ssbp::Route::new();
    job.watched("solving", |options| {
        let options = options.policy(query.policy.into());
        let options = query
            .floor
            .map_or(options, |floor| options.floor(model.floor(floor)));
        model
            .graph
            .solve_route(source, target, &options, &mut route)
    })?;
    let width = model.width(route.width()?);
    // Every hop as narrow as the route is marked: widening just one of them would gain nothing.
    let hops = route
        .edges()
        .iter()
        .zip(route.vertices())
        .map(|(&edge, &from)| {
            let hop = model.hop(edge, Some(from))?;
            let is_bottleneck = width.is_some_and(|width| hop.capacity.compare(&width).is_eq());
            Ok((hop, is_bottleneck))
        });
    let totals = width.map(|width| [width, Number::Real(route.cost())]);
    Ok(Answer {
        ends,
        totals,
        hops: hops.collect::<Result<_>>()?,
    })
}

fn cells<'a>(
    vertices: &'a Vertices,
    number: usize,
    (hop, is_bottleneck): &(Hop, bool),
) -> [Cell<'a>; 8] {
    [
        Cell::Count(number),
        Cell::Text(vertices.id(hop.tail)),
        Cell::text(vertices.label(hop.tail)),
        Cell::Text(vertices.id(hop.head)),
        Cell::text(vertices.label(hop.head)),
        Cell::Number(hop.capacity),
        Cell::Number(Number::Real(hop.cost)),
        Cell::Flag(*is_bottleneck),
    ]
}

fn write_table(job: Job, vertices: &Vertices, answer: &Answer, has_costs: bool) -> Result<()> {
    let Some([width, cost]) = answer.totals.map(|totals| totals.map(magnitude)) else {
        return Ok(());
    };
    let [from, to] = answer
        .ends
        .map(|end| printable(&vertices.title(end)).into_owned());
    let hops = counted(answer.hops.len(), "hop", "hops");
    let cost = if has_costs {
        format!(", cost {cost}")
    } else {
        String::new()
    };
    writeln!(job.out, "{from} to {to}: width {width}, {hops}{cost}")?;
    if answer.hops.is_empty() {
        return Ok(());
    }
    writeln!(job.out)?;
    let mut columns = vec![
        ("tail", Align::Left),
        ("head", Align::Left),
        ("capacity", Align::Right),
    ];
    columns.extend(has_costs.then_some(("cost", Align::Right)));
    columns.push(("", Align::Left));
    table::write(job.out, job.console, &columns, answer.hops.len(), |index| {
        let (hop, is_bottleneck) = &answer.hops[index];
        let mut row = Vec::from([hop.tail, hop.head].map(|end| vertices.title(end).into_owned()));
        row.push(magnitude(hop.capacity));
        row.extend(has_costs.then(|| magnitude(Number::Real(hop.cost))));
        row.extend(is_bottleneck.then(|| "<- bottleneck".to_owned()));
        Ok(row)
    })
}
