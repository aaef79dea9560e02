//! A DFA from a transition table and back, in the caller's order of columns.

use indexmap::IndexSet;

use crate::{Alphabet, AsLetter, Dfa, FastHash, Letter, LetterSlots, StateId};

/// A cell of a transition table: the number of a row, or `None` for a missing move.
pub trait TableCell {
    /// The number, whether or not there is such a row.
    fn row(&self) -> Option<i128>;
}

macro_rules! integers_as_cells {
    ($($integer:ty)*) => {$(
        impl TableCell for $integer {
            fn row(&self) -> Option<i128> {
                Some(*self as i128)
            }
        }
    )*};
}
integers_as_cells!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

impl TableCell for StateId {
    fn row(&self) -> Option<i128> {
        self.index().row()
    }
}

impl<T: TableCell> TableCell for Option<T> {
    fn row(&self) -> Option<i128> {
        self.as_ref()?.row()
    }
}

impl<T: TableCell> TableCell for &T {
    fn row(&self) -> Option<i128> {
        T::row(self)
    }
}

/// What is wrong with a transition table. Rows and columns count from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum TableError {
    /// There is no row, and so no start.
    #[error("the table has no rows")]
    NoRows,
    /// Two columns have this letter.
    #[error("two columns have the letter {0:?}")]
    RepeatedColumn(String),
    /// This letter has moves, but no column to hold them.
    #[error("the letter {0:?} has moves but no column")]
    MissingColumn(String),
    /// A row is shorter or longer than the list of columns.
    #[error("the length of row {row} is {cells}, but the number of columns is {columns}")]
    #[non_exhaustive]
    RowLength {
        /// That row.
        row: usize,
        /// Its length.
        cells: usize,
        /// The length that it should have.
        columns: usize,
    },
    /// A cell names a row that does not exist.
    #[error("row {row}, column {column} leads to row {target}, which does not exist")]
    #[non_exhaustive]
    Target {
        /// The cell's row.
        row: usize,
        /// The cell's column.
        column: usize,
        /// What it holds.
        target: i128,
    },
    /// This row is to accept, but does not exist.
    #[error("row {0} is to accept, but does not exist")]
    Accepting(usize),
}

impl Dfa {
    /// The DFA of a table with a row for each state, and a column for each letter in any order. Row
    /// `n` becomes state `n`, so the first row starts.
    ///
    /// ```
    /// use otf_core::Dfa;
    ///
    /// // An odd number of `y`.
    /// let dfa = Dfa::from_table(['y', 'x'], [[1, 0], [0, 1]], [1])?;
    /// assert!(dfa.accepts_word("xyx".chars()));
    /// assert_eq!(dfa.to_table(['y', 'x'])?, [[Some(1), Some(0)], [Some(0), Some(1)]]);
    /// # Ok::<(), otf_core::TableError>(())
    /// ```
    ///
    /// # Errors
    /// If there is no row, two columns have one letter, a row has another length than `columns`, or
    /// a cell or `accepting` names a row that does not exist.
    pub fn from_table(
        columns: impl IntoIterator<Item: AsLetter>,
        rows: impl IntoIterator<Item: IntoIterator<Item: TableCell>>,
        accepting: impl IntoIterator<Item = usize>,
    ) -> Result<Self, TableError> {
        let names = distinct_names(columns)?;
        let alphabet = Alphabet::new(&names);
        let mut column_of = vec![0; names.len()];
        for (column, letter) in names.iter().filter_map(|name| alphabet.find(name)).enumerate() {
            column_of[letter.index()] = column;
        }
        let rows = Vec::from_iter(rows);
        let count = rows.len();
        if count == 0 {
            return Err(TableError::NoRows);
        }
        let mut dfa = Dfa::new(alphabet, false);
        (1..count).for_each(|_| _ = dfa.add_state(false));
        let (mut cells, mut letters, mut targets) = (Vec::new(), Vec::new(), Vec::new());
        for (row, given) in rows.into_iter().enumerate() {
            cells.clear();
            cells.extend(given.into_iter().map(|cell| cell.row()));
            if cells.len() != names.len() {
                return Err(TableError::RowLength {
                    row,
                    cells: cells.len(),
                    columns: names.len(),
                });
            }
            letters.clear();
            for (letter, &column) in Letter::first(names.len()).zip(&column_of) {
                let Some(target) = cells[column] else { continue };
                let index = usize::try_from(target).ok().filter(|&index| index < count);
                targets.push(StateId::new(index.ok_or(TableError::Target {
                    row,
                    column,
                    target,
                })?));
                letters.push(letter);
            }
            dfa.set_row(StateId::new(row), &letters, targets.drain(..));
        }
        for row in accepting {
            if row >= count {
                return Err(TableError::Accepting(row));
            }
            dfa.set_accepting(StateId::new(row), true);
        }
        Ok(dfa)
    }

    /// The table with a row for each state and these columns. `None` is a missing move, as is all of
    /// a column whose letter the alphabet lacks. [`Self::accepting`] gives the rows that accept.
    ///
    /// # Errors
    /// If two columns have one letter, or a letter that has moves has no column.
    pub fn to_table(
        &self,
        columns: impl IntoIterator<Item: AsLetter>,
    ) -> Result<Vec<Vec<Option<usize>>>, TableError> {
        let names = distinct_names(columns)?;
        let slots = LetterSlots::new(self.alphabet(), self.transitions().map(|t| t.letter));
        let name = |letter| self.alphabet().spell(letter);
        let column_of = Vec::from_iter(slots.letters().map(|l| names.get_index_of(&*name(l))));
        let row_of = |state| {
            let mut cells = vec![None; names.len()];
            for (letter, target) in self.row(state).iter() {
                let missing = || TableError::MissingColumn(name(letter).into());
                cells[column_of[slots.of(letter)].ok_or_else(missing)?] = Some(target.index());
            }
            Ok(cells)
        };
        self.states().map(row_of).collect()
    }
}

fn distinct_names(
    columns: impl IntoIterator<Item: AsLetter>,
) -> Result<IndexSet<String, FastHash>, TableError> {
    let mut names = IndexSet::default();
    for column in columns {
        if let Some(name) = names.replace(column.with_name(str::to_owned)) {
            return Err(TableError::RepeatedColumn(name));
        }
    }
    Ok(names)
}
