//! Tables, and values as letters.

use otf_core::{Alphabet, Dfa, TableError};
use otf_testkit::arbitrary;
use proptest::prelude::*;

proptest! {
    #![proptest_config(arbitrary::seeded(300))]

    #[test]
    fn a_table_in_any_order_of_columns_runs_as_it_reads(
        columns in Just(vec!["10", "9", "b", "A"]).prop_shuffle(),
        width in 0..=4_usize,
        cells in proptest::collection::vec(proptest::option::weighted(0.9, 0..4_usize), 16),
        word in proptest::collection::vec(0..4_usize, 0..6),
    ) {
        let columns = &columns[..width];
        let rows = Vec::from_iter(cells.chunks(4).map(|row| row[..width].to_vec()));
        let dfa = Dfa::from_table(columns, &rows, [1, 3]).unwrap();
        prop_assert_eq!(&dfa.to_table(columns).unwrap(), &rows);

        let word = Vec::from_iter(word.into_iter().filter(|&column| column < width));
        let end = word.iter().try_fold(0, |row, &column| rows[row][column]);
        let letters = || word.iter().map(|&column| columns[column]);
        prop_assert_eq!(dfa.state_after(letters()).map(|state| state.index()), end);
        prop_assert_eq!(dfa.accepts_word(letters()), matches!(end, Some(1 | 3)));
        prop_assert_eq!(dfa.to_nfa().accepts_word(letters()), matches!(end, Some(1 | 3)));
    }
}

#[test]
fn a_bad_table_is_an_error() {
    let fault = |columns: &str, rows: &[&[i64]], accepting: usize| {
        let rows = rows.iter().copied();
        Dfa::from_table(columns.chars(), rows, [accepting]).unwrap_err().to_string()
    };
    assert_eq!(fault("ab", &[], 0), "the table has no rows");
    assert_eq!(fault("aa", &[&[0, 0]], 0), "two columns have the letter \"a\"");
    assert_eq!(
        fault("ab", &[&[0, 0], &[0]], 0),
        "the length of row 1 is 1, but the number of columns is 2"
    );
    assert_eq!(
        fault("a", &[&[0, 0]], 0),
        "the length of row 0 is 2, but the number of columns is 1"
    );
    assert_eq!(fault("ba", &[&[0, 1]], 0), "row 0, column 1 leads to row 1, which does not exist");
    assert_eq!(fault("a", &[&[-1]], 0), "row 0, column 0 leads to row -1, which does not exist");
    assert_eq!(fault("a", &[&[0]], 1), "row 1 is to accept, but does not exist");
}

#[test]
fn no_move_is_lost_on_the_way_out() {
    let dfa = Dfa::from_table(['a', 'b'], [[Some(0), None]], []).unwrap();
    assert_eq!(dfa.to_table(['z', 'a']).unwrap(), [[None, Some(0)]]);
    assert_eq!(dfa.to_table(['b']), Err(TableError::MissingColumn("a".into())));
    assert_eq!(dfa.to_table(['a', 'a']), Err(TableError::RepeatedColumn("a".into())));
}

#[test]
fn values_name_their_letters() {
    assert_eq!(Alphabet::of([10, -2, 3]), Alphabet::new(["-2", "3", "10"]));
    assert_eq!(Alphabet::of("éa".chars()), Alphabet::new(["a", "é"]));
    let bytes = Alphabet::bytes();
    assert!((0..=u8::MAX).all(|byte| bytes.letter(byte).unwrap().index() == usize::from(byte)));
    assert_eq!((bytes.letter(256), bytes.word(['a'])), (None, None));
    assert_eq!(bytes.values::<i8>(&bytes.word([200]).unwrap()), None);
}
