use otf_core::Universe;

fn main() -> Result<(), otf_testkit::Violation> {
    otf_testkit::check_registry(|nfa| otf_powerset::OneToOne::new(Universe::of(nfa)))?;
    Ok(())
}
