//! The words that commands make, and the built-in ones, against their definitions.

use otf_prover::Prover;
use otf_testkit::arbitrary;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::folder::Memory;
use crate::{after, is_true, letters, run};

const LENGTH: i64 = 70;

/// The beginning of the fixed point from `first`.
fn iterated(images: &[&str], first: i32) -> Vec<i32> {
    let mut word = vec![first];
    while word.len() < LENGTH as usize {
        word = word
            .iter()
            .flat_map(|&letter| images[letter as usize].bytes().map(|own| i32::from(own - b'0')))
            .collect();
    }
    word
}

fn assert_word(prover: &mut Prover, name: &str, letter: impl Fn(i64) -> i32) {
    assert_eq!(
        letters(prover, name, 0..LENGTH),
        Vec::from_iter((0..LENGTH).map(|index| Some(letter(index)))),
        "{name}"
    );
}

fn thue_morse(index: i64) -> i32 {
    index.count_ones() as i32 % 2
}

fn ternary_digits(index: i64) -> impl Iterator<Item = i64> {
    [1, 3, 9, 27].into_iter().map(move |place| index / place % 3)
}

#[test]
fn the_built_in_words_follow_their_definitions() {
    let prover = &mut Prover::new();
    let binary = |index: i64| format!("{index:b}");
    let fold = |index: i64| i32::from(index > 0 && (index >> index.trailing_zeros()) % 4 == 3);
    assert_word(prover, "T", thue_morse);
    assert_word(prover, "TTM", |n| {
        (n.checked_ilog2().map_or(0, |top| top + 1) - n.count_ones()) as i32 % 2
    });
    assert_word(prover, "RS", |n| thue_morse(n & n >> 1));
    assert_word(prover, "PD", |n| i32::from(thue_morse(n) != thue_morse(n + 1)));
    assert_word(prover, "P", |n| fold(n + 1));
    assert_word(prover, "PR", |n| fold(n + 1));
    assert_word(prover, "BS", |n| {
        i32::from(n == 0 || binary(n).split('1').all(|zeros| zeros.len() % 2 == 0))
    });
    assert_word(prover, "P2", |n| i32::from(n.count_ones() == 1));
    assert_word(prover, "SB", |n| i32::from(binary(n).starts_with("11")));
    assert_word(prover, "CA", |n| i32::from(ternary_digits(n).all(|digit| digit != 1)));
    assert_word(prover, "MW", |n| ternary_digits(n).filter(|&digit| digit == 2).count() as i32 % 2);
    assert_word(prover, "SC", |n| {
        i32::from(ternary_digits(n).find(|&digit| digit != 1) == Some(2))
    });
    for (name, images, first) in [
        ("VTM", &["1", "20", "210"][..], 2),
        ("F", &["01", "0"], 0),
        ("TR", &["01", "02", "0"], 0),
        ("NA", &["01", "2", "0"], 0),
    ] {
        assert_word(prover, name, |n| iterated(images, first)[n as usize]);
    }
    let fibonacci_ones = |n| {
        [55, 34, 21, 13, 8, 5, 3, 2, 1]
            .into_iter()
            .fold((n, 0), |(rest, ones), place| (rest % place, ones + rest / place))
            .1
    };
    assert_word(prover, "FTM", |n| fibonacci_ones(n) as i32 % 2);
    for claim in [
        "?msd_13 ~Ei LE[i]=LE[i+1] | (LE[i]=LE[i+2] & LE[i+1]=LE[i+3])",
        "?msd_19 ~Ei DEJ[i]=DEJ[i+1] | (DEJ[i]=DEJ[i+2] & DEJ[i+1]=DEJ[i+3])",
    ] {
        assert!(is_true(prover, claim), "{claim}");
    }
    run(prover, r#"reg regular {-1,1} "1*";"#).unwrap();
    assert!(is_true(prover, "?lsd_2 Af,n ($regular(f) & n>0) => PF[f][n]=1-2*PR[n-1]"));
    run(prover, r#"reg mixed {-1,1} "[-1]1[-1]1*";"#).unwrap();
    for (index, fold) in (1..).zip([-1, 1, 1, -1, -1, -1, 1]) {
        let claim = format!("?lsd_2 Af $mixed(f) => PF[f][{index}]=@{fold}");
        assert!(is_true(prover, &claim), "{claim}");
    }
}

#[test]
fn words_keep_their_letters_in_other_bases_and_directions() {
    let prover = &mut after(
        r#"convert W4 msd_4 RS; convert W8 lsd_8 W4; convert W2 msd_2 W8; reverse R RS; minimize M RS;
        def one "RS[n]=@1"; convert $p lsd_16 $one; combine W16 p; reverse q $p; combine Q q;
        morphism m "0->01 1->02 2->31 3->32"; promote U m; morphism c "0->0, 1->0, 2->1, 3->1"; image V c U;"#,
    );
    for name in ["W4", "W8", "W2", "R", "M", "W16", "Q", "V"] {
        assert_word(prover, name, |n| thue_morse(n & n >> 1));
    }
    run(prover, "convert G msd_1000 V;").unwrap_err();
    run(
        prover,
        r#"def seven "?msd_10 Ek n=7*k"; convert G msd_1000 $seven; alphabet H msd_fib T;"#,
    )
    .unwrap();
    assert!(is_true(prover, "?msd_1000 G[7007]=1 & G[7008]=0 & (?fib An H[n]=FTM[n])"));
}

#[test]
fn the_last_predicate_or_the_first_letter_counts() {
    let prover = &mut after(
        r#"def low "?fib n<9"; def even "?fib Ek n=2*k"; combine C low even=-2; join J T[n] PD[n] VTM[n];"#,
    );
    assert_word(prover, "C", |n| if n % 2 == 0 { -2 } else { i32::from(n < 9) });
    assert!(is_true(prover, "An J[n]=VTM[n] | (J[n]=1 & T[n]+PD[n]>0)"));
    // The tracks come in Walnut's order, which gets a warning unless it is alphabetical.
    for (join, claim, warnings) in [
        ("T[a] MW[b]", "Aa,b J[a][b]=1 <=> T[a]+MW[b]>0", 0),
        ("MW[b] T[a]", "Aa,b J[b][a]=1 <=> T[a]+MW[b]>0", 1),
        ("MW[b] F[a]", "Aa,b J[a][b]=1 <=> F[a]+MW[b]>0", 1),
    ] {
        run(prover, &format!("join J {join};")).unwrap();
        assert_eq!(prover.warnings().len(), warnings);
        assert!(is_true(prover, claim), "{join}");
    }
}

#[test]
fn signs_are_split_off_and_put_back() {
    for system in ["msd_neg_2", "lsd_neg_3"] {
        let prover = &mut after(&format!(
            r#"def p "?{system} n>_4 & Ek n=3*k+1"; combine W p=4; split U W[+]; split V W [-]; rsplit X[+] U; rsplit Y [-] V;
            def less "?{system} a<b"; split L less[-][];"#
        ));
        let letter = |n: i64| 4 * i32::from(n > -4 && n.rem_euclid(3) == 1);
        assert_word(prover, "U", letter);
        assert_word(prover, "V", |n| letter(-n));
        for (name, sign) in [("X", 1), ("Y", -1)] {
            assert_eq!(
                letters(prover, name, -30..30),
                Vec::from_iter((-30..30).map(|n| Some(letter(n) * i32::from(n * sign >= 0))))
            );
        }
        let natural = system.replace("neg_", "");
        assert!(is_true(prover, &format!("?{system} Ab L[?{natural} 5][b]=1 <=> b>_5")));
    }
}

proptest! {
    #![proptest_config(arbitrary::seeded(30))]

    #[test]
    fn images_and_transducers_act_on_the_sequence(
        source in prop::sample::select(&["T", "F", "PR", "MW", "Pell"][..]),
        images in (1..4_usize).prop_flat_map(|length| vec(vec(0..3_i32, length), 2)),
        moves in vec([(0..2_usize, -1..3_i32), (0..2_usize, -1..3_i32)], 2),
    ) {
        let row = |state: usize| format!("{}\n0 -> {} / {}\n1 -> {} / {}\n", 7 - state, 7 - moves[state][0].0, moves[state][0].1, 7 - moves[state][1].0, moves[state][1].1);
        let prover = &mut Prover::with_files(Memory::with(&[("Transducer Library/D.txt", &format!("{{0, 1}}\n{}{}", row(0), row(1)))]));
        let [zero, one] = [0, 1].map(|letter| String::from_iter(images[letter].iter().map(i32::to_string)));
        let script = format!(r#"reg p msd_pell ".*1"; combine Pell p; morphism m "0->{zero} 1->{one}"; image M m {source}; transduce W D {source};"#);
        run(prover, &script).unwrap();
        let given = Vec::from_iter(letters(prover, source, 0..LENGTH).into_iter().map(|letter| letter.unwrap() as usize));
        assert_word(prover, "M", |n| *given.iter().flat_map(|&letter| &images[letter]).nth(n as usize).unwrap());
        assert_word(prover, "W", |n| given[..=n as usize].iter().fold((0, 0), |(state, _), &letter| moves[state][letter]).1);
    }
}

#[test]
fn an_image_needs_rules_only_for_the_letters_that_occur() {
    // The output 9 stands only after `11`.
    let word = "msd_fib\n0 0\n0 -> 0\n1 -> 1\n1 1\n0 -> 0\n1 -> 2\n2 9\n";
    let prover = &mut Prover::with_files(Memory::with(&[("Word Automata Library/W.txt", word)]));
    run(prover, r#"morphism swap "0->1 1->0"; image V swap W;"#).unwrap();
    assert!(is_true(prover, "?fib An V[n]=1-F[n]"));
}

#[test]
fn running_sums_are_built_in() {
    let prover = &mut after(r#"transduce S RUNSUM3 VTM; def two "n=2"; transduce U RUNSUM2 $two;"#);
    assert_word(prover, "S", |n| {
        iterated(&["1", "20", "210"], 2)[..=n as usize].iter().sum::<i32>() % 3
    });
    assert_word(prover, "U", |n| i32::from(n >= 2));
}

#[test]
fn a_morphism_of_any_lengths_gives_its_fixed_point() {
    let morphisms: [&[&str]; 5] =
        [&["01", "0"], &["011", "01"], &["012", "02", "1"], &["01", "2", "0"], &["0102", "", "0"]];
    for (images, direction) in morphisms.into_iter().zip(["msd", "lsd"].into_iter().cycle()) {
        let rules =
            Vec::from_iter(images.iter().enumerate().map(|(at, image)| format!("{at}->{image}")))
                .join(",");
        let script = format!("morphism h \"{rules}\"; fixedpoint W {direction}_own h;");
        // With files, the system is written and read again.
        for mut prover in [Prover::new(), Prover::with_files(Memory::with(&[]))] {
            run(&mut prover, &script).unwrap();
            let word = iterated(images, 0);
            assert_word(&mut prover, "W", |n| word[n as usize]);
            assert!(is_true(&mut prover, &format!("?{direction}_own W[17+25]={}", word[42])));
        }
    }
}

#[test]
fn a_system_without_an_adder_leaves_its_names_undefined() {
    let prover = &mut after(
        "recurrence msd_own [1 1]; morphism f \"0->01 1->0\"; fixedpoint W own f; morphism h \"0->01 1->1\";",
    );
    assert!(is_true(prover, "?own Ex W[x]=1"));
    assert!(
        run(prover, "fixedpoint W own h;").unwrap_err().to_string().contains("no adder was found")
    );
    assert!(["eval \"W[0]=0\";", "eval \"?own x=0\";"].iter().all(|own| run(prover, own).is_err()));
}

#[test]
fn a_combined_word_has_no_letter_for_an_invalid_numeral() {
    let prover = &mut after(
        "def even \"?pell Ek n=2*k\"; def odd \"?pell ~$even(n)\"; combine W even; combine X odd;",
    );
    for method in [otf_prover::Method::new(), otf_prover::Method::new().as_written()] {
        prover.set_method(method);
        assert!(
            !is_true(prover, "?pell Ei W[i]=X[i]") && !is_true(prover, "?pell Et t<9 & W[t]=X[t]")
        );
    }
}

#[test]
fn the_determinization_of_a_word_can_be_verified() {
    let prover = &mut Prover::new();
    prover.set_method(otf_prover::Method::new().verified());
    run(prover, "reverse W VTM; reverse X W; transduce Y RUNSUM2 T;").unwrap();
    assert!(is_true(prover, "An X[n]=VTM[n]"));
}
