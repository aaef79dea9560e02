//! What cannot be built, and tracks of plain digits.

use otf_numeration::{
    Automata, Bound, Checkpoint, Connective, Dfa, Error, Relation, System, Track, Variable,
};

fn system(name: &str) -> Result<Option<System>, Error> {
    System::built_in(&name.into(), &mut Checkpoint::unlimited())
}

#[test]
fn bad_systems_are_refused() {
    let run = &mut Checkpoint::unlimited();
    assert!(["neg_", "+2", "neg_fib"].iter().all(|name| matches!(system(name), Ok(None))));
    for name in ["1", "2049", "neg_4294967296", "99999999999999999999999"] {
        assert_eq!(system(name).unwrap_err(), Error::Base);
    }
    let x = &Variable::from("x");
    assert_eq!(
        system("1025").unwrap().unwrap().sum([x; 3], run).unwrap_err(),
        Error::TooManyLetters
    );
    let mut ostrowski = |period: &[u32]| Automata::ostrowski(&[1], period, run).unwrap_err();
    assert!(matches!(
        [&[][..], &[0], &[u32::MAX]].map(&mut ostrowski),
        [Error::Invalid(_), Error::Invalid(_), Error::TooManyLetters]
    ));
    let adder = Dfa::from_table([0, 1], [[Some(0), None]], [0]).unwrap().to_nfa();
    let mut custom = |digits: &[i32]| {
        System::custom("own".into(), &Automata::new(digits.into(), adder.clone()), run).unwrap_err()
    };
    assert_eq!(custom(&[0, 1]), Error::WrongLetters { expected: 8, found: 2 });
    for digits in [&[0, 2][..], &[1, 2], &[0, 1, 1]] {
        assert!(matches!(custom(digits), Error::Invalid(_)), "{digits:?}");
    }
}

#[test]
fn a_recurrence_has_at_most_64_terms() {
    let has_too_many = |terms: usize| {
        let run = &mut Checkpoint::new(otf_numeration::otf_core::Budget::new().states(1));
        let factors = [vec![2], vec![0; terms - 1]].concat();
        Automata::of_recurrence(&factors, &[1], run)
            .is_err_and(|own| own.to_string().contains("64 terms"))
    };
    assert_eq!([64, 65].map(has_too_many), [false, true]);
}

#[test]
fn bad_relations_are_refused() {
    let (run, x) = (&mut Checkpoint::unlimited(), Variable::from("x"));
    let [two, three] = ["2", "3"].map(|name| system(name).unwrap().unwrap());
    assert_eq!(two.constant(&x, &(-1).into(), run).unwrap_err(), Error::Negative("msd_2".into()));
    let [first, second] = [two, three].map(|own| own.equal([&x, &x], run).unwrap());
    assert_eq!(
        first.combine(Connective::And, &second, run).unwrap_err(),
        Error::DifferentDigits { first: "msd_2".into(), second: "msd_3".into() }
    );
}

#[test]
fn a_set_of_digits_takes_the_system_that_it_meets() {
    let (run, x) = (&mut Checkpoint::unlimited(), Variable::from("x"));
    // Any number of the digit 1, which is this track's first.
    let ones = Dfa::from_table([0, 1], [[Some(0), None]], [0]).unwrap().to_nfa();
    let ones = Relation::new(&[Track::Digits([1, 0].into())], &ones, run).unwrap();
    let ones = ones.applied(std::slice::from_ref(&x), run).unwrap();
    let valid = system("fib").unwrap().unwrap().equal([&x, &x], run).unwrap();
    let both = ones.combine(Connective::And, &valid, run).unwrap();
    assert_eq!(both.tracks()[0].to_string(), "msd_fib");
    assert_eq!(
        ["1", "0", "11"].map(|word| both.dfa().accepts_word(word.chars())),
        [true, false, false]
    );
}

#[test]
fn an_adder_that_does_not_add_is_named() {
    let (run, x) = (&mut Checkpoint::unlimited(), Variable::from("x"));
    // It knows only 0 + 0 = 0.
    let zeros = Dfa::from_table(0..8, [[Some(0), None, None, None, None, None, None, None]], [0]);
    let system =
        System::custom("own".into(), &Automata::new(vec![0, 1], zeros.unwrap().to_nfa()), run)
            .unwrap();
    let fault = Error::FaultySystem("msd_own".into());
    assert_eq!(system.constant(&x, &2.into(), run).unwrap_err(), fault);
    let mut all = system.equal([&x, &x], run).unwrap().solutions(run).unwrap();
    assert_eq!((0..4).find_map(|_| all.next(run).err()), Some(fault));
}

#[test]
fn bad_tracks_are_refused() {
    let run = &mut Checkpoint::unlimited();
    let every_word = Dfa::from_table([0], [[0]], [0]).unwrap().to_nfa();
    let mut is_refused = |digits: &[i32], count| {
        let tracks = vec![Track::Digits(digits.into()); count];
        matches!(Relation::new(&tracks, &every_word, run), Err(Error::Invalid(_)))
    };
    assert!(is_refused(&[], 1) && is_refused(&[1, 1], 1));
    assert!(!is_refused(&[0], 64) && is_refused(&[0], 65));
}

#[test]
fn bad_constraints_are_refused() {
    let (binary, run) = (system("2").unwrap().unwrap(), &mut Checkpoint::unlimited());
    for terms in [&[][..], &[(0, "x")], &[((1 << 31) + 1, "x")], &[(1, "x"), (2, "x")]] {
        let terms = Vec::from_iter(terms.iter().map(|&(factor, name)| (factor, name.into())));
        let result = binary.linear(&terms, Bound::Exactly, 0, run);
        assert!(matches!(result, Err(Error::Invalid(_))), "{terms:?}");
    }
}

#[test]
fn bad_intervals_and_searches_are_refused() {
    let (run, [a, b, x, y]) =
        (&mut Checkpoint::unlimited(), &["a", "b", "x", "y"].map(Variable::from));
    let [binary, signed, fibonacci] =
        ["2", "neg_2", "fib"].map(|name| system(name).unwrap().unwrap());
    let (less, any) = (binary.less([x, y], run).unwrap(), binary.equal([x, x], run).unwrap());
    let mixed = any.combine(Connective::And, &fibonacci.equal([y, y], run).unwrap(), run).unwrap();
    for (body, ends) in [
        (&less, (Some(a), a)),
        (&less, (Some(y), b)),
        (&less, (None, y)),
        (&mixed, (Some(a), b)),
        (&signed.less([x, y], run).unwrap(), (Some(a), b)),
    ] {
        assert!(matches!(body.exists_between(x, ends, run), Err(Error::Invalid(_))), "{ends:?}");
    }
    assert!(matches!(any.shortest_with(Connective::AndNot, &less, run), Err(Error::Invalid(_))));
}
