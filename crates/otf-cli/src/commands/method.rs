//! The flags that choose how to canonize.

use otf::{Algorithm, Config, RegistryKind, ThresholdKind};

use crate::failure::Failure;

#[derive(clap::Args, Default)]
#[command(next_help_heading = "Method")]
pub(crate) struct Method {
    #[arg(short, long, value_name = "NAME", help = listing("The algorithm [default: auto]", Algorithm::ALL.iter().map(|a| a.name())))]
    algorithm: Option<Algorithm>,
    /// When the `otf` algorithms minimize on the way: adaptive[:N], interval[:N], growth[:N] or never
    #[arg(long, value_name = "KIND", default_value = "adaptive")]
    threshold: ThresholdKind,
    #[arg(long, value_name = "NAME", help = listing("Another registry for one of the paper's algorithms, by default for otf", RegistryKind::ALL.iter().map(|r| r.name())))]
    registry: Option<RegistryKind>,
    /// Add the dead state where one is needed
    #[arg(long)]
    pub(crate) complete: bool,
}

fn listing(help: &str, names: impl Iterator<Item = &'static str>) -> String {
    format!("{help}\n\nOne of: {}", names.collect::<Vec<_>>().join(", "))
}

impl Method {
    pub(crate) fn algorithm(&self) -> Algorithm {
        self.algorithm.or(self.registry.map(|_| Algorithm::Otf)).unwrap_or_default()
    }

    pub(crate) fn config(&self) -> Result<Config, Failure> {
        let algorithm = self.algorithm();
        if self.registry.is_some() && !algorithm.is_from_paper() {
            return Err(Failure::at(
                "--registry",
                format!("{algorithm} has no registry; try -a otf"),
            ));
        }
        let config =
            Config::new().algorithm(algorithm).threshold(self.threshold).complete(self.complete);
        Ok(self.registry.into_iter().fold(config, Config::registry))
    }
}
