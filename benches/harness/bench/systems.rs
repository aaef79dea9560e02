//! The automata of a campaign.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use xtask_support::{cargo, is_selected};

use crate::process::Runner;
use crate::published::Published;

pub(crate) struct System {
    pub(crate) name: String,
    /// Systems of one group share plots and tables.
    pub(super) group: String,
    pub(super) seed: Option<u64>,
    /// The size of the minimal complete DFA, from theory or from the paper's data.
    pub(super) known_size: Option<u64>,
    pub(crate) published: Option<Published>,
    source: Source,
}

enum Source {
    File(PathBuf),
    /// The arguments of `otf generate`.
    Generated(String),
}

impl System {
    /// Whether its name contains one of these parts, or there are none.
    pub(crate) fn is_among(&self, only: &[String]) -> bool {
        is_selected(&self.name, only)
    }

    pub(crate) fn file(&self, runner: &Runner) -> Result<PathBuf> {
        match &self.source {
            Source::File(path) => Ok(path.clone()),
            Source::Generated(arguments) => {
                let path = runner.scratch("generated.ba");
                cargo::output(
                    runner.otf("generate").args(arguments.split(' ')).arg("-o").arg(&path),
                )?;
                Ok(path)
            }
        }
    }
}

/// The systems of a corpus, or else the generated ones, that `only` selects. It is an error if there are none.
pub(super) fn select(corpus: Option<&Path>, seed: u64, only: &[String]) -> Result<Vec<System>> {
    let mut systems = corpus.map_or_else(|| Ok(generated(seed)), in_corpus)?;
    ensure!(!systems.is_empty(), "there is no system to run");
    systems.retain(|system| system.is_among(only));
    ensure!(!systems.is_empty(), "no system's name contains {}", only.join(" or "));
    Ok(systems)
}

/// The paper's modular systems at the sizes that take seconds, and families of other shapes.
pub(super) fn generated(first_seed: u64) -> Vec<System> {
    let system = |group: &str, family: &str, size: u32, seed: Option<u64>, known_size| {
        let (suffix, flag) = seed
            .map(|seed| (format!("-seed{seed}"), format!(" --seed {seed}")))
            .unwrap_or_default();
        let source = Source::Generated(format!("{family} {size}{flag}"));
        System {
            name: format!("{family}-{size}{suffix}"),
            group: group.into(),
            seed,
            known_size,
            published: None,
            source,
        }
    };
    let mut systems = Vec::new();
    for (size, seed) in (20..=200)
        .step_by(20)
        .flat_map(|size| [0, 1].map(|offset| (size, first_seed.wrapping_add(offset))))
    {
        systems.push(system("modular", "modular", size, Some(seed), None));
    }
    for (family, sizes) in
        [("modular-shifting", [100, 160]), ("tabakov-vardi", [150, 300]), ("patterns", [30, 300])]
    {
        systems.extend(sizes.map(|size| system("other", family, size, Some(first_seed), None)));
    }
    systems.push(system("other", "random-dfa", 100_000, Some(first_seed), None));
    systems.extend([14, 18].map(|n| system("other", "nth-from-end", n, None, Some(1 << n))));
    systems.extend(
        [18, 200].map(|n| system("other", "counted-repeat", n, None, Some(u64::from(n) + 2))),
    );
    systems.push(system("other", "full-blowup", 16, None, Some(1 << 16)));
    systems.push(system("other", "chain", 100_000, None, Some(100_002)));
    systems
}

/// All BA files below a folder, grouped by the folder that they are in. Of a folder with a
/// `systems`, such as the authors' repository, only that counts.
pub(crate) fn in_corpus(corpus: &Path) -> Result<Vec<System>> {
    let published = Published::read(corpus)?;
    let systems = corpus.join("systems");
    let corpus = if systems.is_dir() { &systems } else { corpus };
    let (mut systems, mut folders) = (Vec::new(), vec![corpus.to_path_buf()]);
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(&folder).with_context(|| folder.display().to_string())? {
            let (path, name) =
                entry.map(|entry| (entry.path(), entry.file_name().display().to_string()))?;
            // Gradle copies the authors' files into `build`.
            if path.is_dir() && !name.starts_with('.') && name != "build" {
                folders.push(path);
            } else if name.ends_with(".ba") {
                let name = path.strip_prefix(corpus)?.display().to_string().replace('\\', "/");
                let published = published.iter().find(|row| row.is_for(&name)).cloned();
                let group = name.rsplit('/').nth(1).unwrap_or("corpus").to_owned();
                let known_size = published.as_ref().and_then(Published::complete_states);
                systems.push(System {
                    name,
                    group,
                    seed: None,
                    known_size,
                    published,
                    source: Source::File(path),
                });
            }
        }
    }
    systems.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(systems)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_authors_repository_is_a_corpus_with_published_results() {
        let header = "name,inputs,size_sc1_min,size_sc2_min,max_inter,time_total,cancel\n";
        let files = [
            ("systems/walnut/a.ba", ""),
            ("systems/walnut/b.ba", ""),
            ("systems/randomModular/c.ba", ""),
            ("build/resources/a.ba", ""),
            ("data/walnut-2025/otf.csv", "a.ba,2,12,,90,3000000000,\nb.ba,ERR\n"),
            ("data/walnut-2025/brz.csv", "a.ba,2,14,12,,500000000,\nb.ba,2,7,,,1000,TO\n"),
            ("data/ranmod-2025/sc.csv", "c.ba,4,5,,,2000000000,\n"),
        ];
        let checkout = tempfile::tempdir().unwrap();
        for (name, rows) in files {
            let path = checkout.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, format!("{header}{rows}")).unwrap();
        }
        let found = |folder: &str| {
            let summary = |System { name, group, known_size, published, .. }| {
                let published: Published = published.unwrap();
                let seconds = ["otf", "auto"].map(|algorithm| published.seconds(algorithm));
                format!("{name} {group} {known_size:?} {seconds:?} {:?}", published.peak("otf"))
            };
            Vec::from_iter(
                in_corpus(&checkout.path().join(folder)).unwrap().into_iter().map(summary),
            )
        };
        let expected = [
            "randomModular/c.ba randomModular Some(5) [None, Some(2.0)] None",
            "walnut/a.ba walnut Some(12) [Some(3.0), Some(0.5)] Some(90)",
            "walnut/b.ba walnut None [None, None] None",
        ];
        assert_eq!([found(""), found("systems")], [expected; 2]);
        assert_eq!(
            found("systems/walnut")[0],
            "a.ba corpus Some(12) [Some(3.0), Some(0.5)] Some(90)"
        );
    }
}
