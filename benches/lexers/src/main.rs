//! Times generated lexers beside those of logos, once their tokens have proved equal.
//!
//! Each argument is a `.json` or `.py` file, or a folder whose files of each kind count as one
//! input. Without arguments, the inputs are generated.

mod generate;
mod input;
mod lexers;

use std::hint::black_box;
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, bail, ensure};

use self::input::Input;
use self::lexers::{Item, PAIRS, Pair};

/// Both sides take turns on an input for so long, and for at least [`LEAST_RUNS`].
const TIME_FOR_AN_INPUT: Duration = Duration::from_secs(1);
const LEAST_RUNS: usize = 7;

fn main() -> Result<()> {
    let paths = Vec::from_iter(std::env::args_os().skip(1));
    let mut inputs = if paths.is_empty() { generate::inputs() } else { Vec::new() };
    for path in &paths {
        inputs.extend(input::read(Path::new(path))?);
    }
    println!("| rules | input | MB | tokens | otf / logos | otf, MB/s | logos, MB/s |");
    println!("|---|---|--:|--:|--:|--:|--:|");
    for pair in &PAIRS {
        for input in inputs.iter().filter(|input| input.extension == pair.extension) {
            print_row(pair, input, paths.is_empty())?;
        }
    }
    Ok(())
}

fn print_row(pair: &Pair, input: &Input, is_generated: bool) -> Result<()> {
    let (mut texts, mut tokens) = (Vec::new(), 0);
    for (name, text) in &input.texts {
        let items = agreed_items(pair, name, text)?;
        if let Some(Err(at)) = items.last() {
            let fault = format!("{name}: no rule of \"{}\" matches at byte {at}", pair.name);
            ensure!(!is_generated, "the generated text {fault}");
            eprintln!("left out {fault}");
        } else {
            texts.push(text.as_str());
            tokens += items.len();
        }
    }
    let megabytes = texts.iter().map(|text| text.len()).sum::<usize>() as f64 / 1e6;
    if megabytes > 0.0 {
        let [otf, logos] = best_times(pair, &texts).map(|time| megabytes / time.as_secs_f64());
        let (rules, input, ratio) = (pair.name, &input.name, otf / logos);
        println!(
            "| {rules} | {input} | {megabytes:.1} | {tokens} | {ratio:.2} | {otf:.0} | {logos:.0} |"
        );
    }
    Ok(())
}

fn agreed_items(pair: &Pair, name: &str, text: &str) -> Result<Vec<Item>> {
    let (otf, logos) = ((pair.otf.items)(text), (pair.logos.items)(text));
    if otf != logos {
        let at = otf.iter().zip(&logos).take_while(|(ours, theirs)| ours == theirs).count();
        bail!("token {at} of {name} is {:?}, but {:?} for logos", otf.get(at), logos.get(at));
    }
    Ok(otf)
}

/// The least time of each side, which is the one that other programs disturbed the least.
fn best_times(pair: &Pair, texts: &[&str]) -> [Duration; 2] {
    let (began, mut best, mut runs) = (Instant::now(), [Duration::MAX; 2], 0);
    while runs < LEAST_RUNS || began.elapsed() < TIME_FOR_AN_INPUT {
        for (lexer, best) in [&pair.otf, &pair.logos].into_iter().zip(&mut best) {
            let start = Instant::now();
            texts.iter().for_each(|text| _ = black_box((lexer.checksum)(black_box(text))));
            *best = start.elapsed().min(*best);
        }
        runs += 1;
    }
    best
}
