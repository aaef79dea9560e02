//! The commands, with their forms and what they do.

macro_rules! keywords {
    ($($variant:ident $name:literal $arguments:literal $summary:literal)*) => {
        /// The first word of a command.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Keyword {
            $(#[doc = $summary] $variant,)*
        }

        impl Keyword {
            /// All of them, in the order of the help.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// As it is written.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }

            /// A command that has it.
            pub(crate) fn example(self) -> &'static str {
                match self {
                    $(Self::$variant => concat!($name, $arguments, ";"),)*
                }
            }

            pub(crate) fn summary(self) -> &'static str {
                match self {
                    $(Self::$variant => $summary,)*
                }
            }
        }
    };
}

keywords! {
    Eval "eval" " \"An T[2*n]=T[n]\"" "Decides a formula. With a name it is like `def`."
    Def "def" " even \"Ek n=2*k\"" "Makes a predicate of a formula. Variables after the name ask for matrices."
    Reg "reg" " power msd_2 \"0*10*\"" "Makes a predicate of a pattern, with a system or a set for each track."
    Macro "macro" " agree \"%0[i]=%0[j]\"" "Names a text, which `#agree(T)` pastes into a formula."
    Ost "ost" " silver [0] [2]" "Makes Ostrowski's system for a continued fraction: its start, and its period."
    Recurrence "recurrence" " golden [1 1] [1 2]" "Makes the system for a recurrence's factors and first place values."
    Morphism "morphism" " mu \"0->01 1->10\"" "Names a morphism."
    Promote "promote" " W mu" "Makes the word that is a morphism's fixed point."
    FixedPoint "fixedpoint" " W msd_own mu" "Makes the fixed point of any morphism, with a system for it."
    Image "image" " W mu T" "Makes the image of a word under a uniform morphism."
    Combine "combine" " W even=1 power=2" "Makes the word of the value of the last predicate that holds, or 0."
    Join "join" " W T[a] PD[b]" "Makes the word of the first letter that is not 0."
    Transduce "transduce" " W RUNSUM2 T" "Passes a word through a transducer."
    Convert "convert" " W msd_4 T" "Changes to another power of the base, or to the other direction."
    Split "split" " W T[-]" "Goes from base -k to base k: the letters at n for `[+]`, or at -n for `[-]`."
    Rsplit "rsplit" " W [-] T" "Goes from base k to base -k, with 0 for the other sign."
    Minimize "minimize" " W T" "Makes a word's minimal automaton."
    Reverse "reverse" " W T" "Reads a word, or a predicate with `$`, from the other end."
    Alphabet "alphabet" " W msd_fib T" "Gives a word, or a predicate with `$`, other tracks."
    Union "union" " p even power" "Accepts the digits that one of the predicates accepts."
    Intersect "intersect" " p even power" "Accepts the digits that all of the predicates accept."
    Concat "concat" " p even power" "Accepts the digits of each predicate in turn."
    Star "star" " p power" "Accepts the digits of a predicate any number of times."
    LeftQuotient "leftquo" " p even power" "Takes the digits of the second predicate off the start of the first's."
    RightQuotient "rightquo" " p even power" "Takes the digits of the second predicate off the end of the first's."
    FixLeadingZeros "fixleadzero" " p power" "Makes leading zeros not matter."
    FixTrailingZeros "fixtrailzero" " p power" "Also accepts the digits without trailing zeros."
    Inf "inf" " even" "Says whether a predicate has infinitely many solutions."
    Test "test" " even 5" "Lists the first numerals that a predicate accepts."
    Describe "describe" " $even" "Gives the size and the tracks of a word, or of a predicate with `$`."
    Export "export" " $even GV" "Writes a drawing (GV) or a BA file to the folder of results."
    Load "load" " lemmas.txt" "Runs a script."
    Help "help" " def" "Lists the commands, or explains one."
    Clear "clear" "" "Clears the screen, as `cls` does."
    Exit "exit" "" "Ends the run, as `quit` does."
}

impl Keyword {
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            "cls" => Some(Self::Clear),
            "quit" => Some(Self::Exit),
            _ => Self::ALL.iter().copied().find(|own| own.name() == name),
        }
    }
}
