use otf_check::{Failure, Minimality, check, read_ba};

fn main() -> Result<(), Failure> {
    // One or more `a`.
    let [nfa, dfa] = read_ba(["p\na,p->p\na,p->q\nq\n", "0\na,0->1\na,1->1\n1\n"])?;
    let certificate = "otf-certificate 1
        forward 1 0
        pair 0 0
        pair 1 0
        cover 1
        cover 2
        cover 2
        product 0 1
        end";
    assert_eq!(check(nfa, dfa, certificate.as_bytes())?, Minimality::Minimal);
    Ok(())
}
