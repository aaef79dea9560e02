"""Limits, signals, threads and forks."""

import concurrent.futures
import ctypes
import datetime
import multiprocessing
import os
import signal
import subprocess
import sys
import threading

import otf_automata as otf
import pytest
from samples import endless

HARD_FORMULA = "Ex,y,z 1000003*x+999983*y=999979*z+1 & T[1009*x]=T[1013*y] & T[1019*z]=T[x+y]"

# Only a limit or a signal ends these in any reasonable time.
ENDLESS_CALLS = {
    "minimal": lambda: endless().minimal(),
    "determinize": lambda: endless().to_nfa().determinize(),
    "complement": lambda: ~endless(),
    "hash": lambda: hash(endless()),
    "count": lambda: otf.regex("[ab]*a[ab]{9}").count(3_000_000),
    "table": lambda: endless().table(),
    "lexer": lambda: otf.Lexer({"rule": "[ab]*a[ab]{60}"}),
    "tokens": lambda: otf.Lexer({"one": "a", "all": "a+b"}).tokens("a" * 3_000_000),
    "prove": lambda: otf.Prover().prove(HARD_FORMULA),
}


def python(code):
    return subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout.strip()


@pytest.mark.parametrize("name", ENDLESS_CALLS)
def test_a_timeout_ends_a_call(name):
    with otf.limits(timeout=0.1), pytest.raises(otf.LimitError) as caught:
        ENDLESS_CALLS[name]()
    assert caught.value.limit == "timeout"


@pytest.mark.parametrize("threads", [1, None])
@pytest.mark.parametrize("name", ENDLESS_CALLS)
def test_ctrl_c_ends_a_call_while_another_thread_runs(name, threads):
    timer = threading.Timer(0.1, signal.raise_signal, [signal.SIGINT])
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with otf.limits(threads=threads, timeout=60), pytest.raises(KeyboardInterrupt):
            timer.start()
            ENDLESS_CALLS[name]()
    finally:
        timer.join()
        signal.signal(signal.SIGINT, previous)


def test_limits_nest_and_keywords_win():
    language = otf.regex("[ab]*a[ab]{9}")
    with otf.limits(max_states=10), otf.limits(timeout=datetime.timedelta(hours=1)):
        with pytest.raises(otf.LimitError) as caught:
            language.minimal()
        assert caught.value.limit == "max_states" and caught.value.lower_bound <= 1024
        assert language.minimal(max_states=None, max_memory="1G", timeout="1h").state_count == 1024


def test_doubling_ends_at_the_memory_limit():
    language = otf.regex("ab")
    with otf.limits(max_memory="10M"), pytest.raises(otf.LimitError, match="max_memory"):
        for _ in range(64):
            language += language


@pytest.mark.skipif(sys.platform != "linux", reason="only there does the default follow ulimit -v")
def test_the_default_memory_limit_is_the_commands():
    code = """if True:
        import resource, otf_automata as otf
        resource.setrlimit(resource.RLIMIT_AS, (200 << 20, 200 << 20))
        try:
            otf.regex("[ab]*a[ab]{60}").minimal(algorithm="sc")
        except otf.LimitError as error:
            print(error)"""
    assert "limit of 40 MiB" in python(code)


@pytest.mark.skipif(not hasattr(ctypes.pythonapi, "__libc_single_threaded"), reason="it needs glibc")
def test_small_calls_start_no_thread_and_need_no_package():
    code = """if True:
        import ctypes, sys
        before = set(sys.modules)
        import otf_automata as otf
        L, M = otf.regex("(a|b)*abb"), otf.words(["abb", "b"])
        (L & M | ~L).minimal(), L == M, L <= M, L.count(50), L.to_regex(), L.to_svg(), hash(L), L.counterexample(M)
        otf.verify(L, L.minimal(), otf.certify(L, L.minimal())), otf.Prover().prove("An 3*n!=51")
        next(otf.Prover().define("less", "x<y").values()), L.sample(9), "abb" in L, otf.parse(L.to_text("ba"))
        packages = {name.partition(".")[0] for name in sys.modules.keys() - before} - sys.stdlib_module_names
        print(ctypes.c_bool.in_dll(ctypes.pythonapi, "__libc_single_threaded").value, *packages)"""
    assert python(code) == "True otf_automata"


def test_a_large_definition_can_use_the_one_that_it_replaces():
    prover = otf.Prover()
    prover.define("set", "n<3")
    assert list(prover.define("set", "Em $set(m) & n=100003*m")) == [0, 100003, 200006]


def size_of(language):
    return language.minimal().state_count


def test_threads_share_languages_and_a_prover():
    language, prover = otf.regex("[ab]*a[ab]{13}"), otf.Prover()

    def work(number):
        return size_of(language), "a" * 14 in language, list(prover.define(f"n{number}", f"n={number}"))

    with concurrent.futures.ThreadPoolExecutor(8) as pool:
        assert list(pool.map(work, range(32))) == [(2**14, True, [number]) for number in range(32)]


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs fork")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_fork_works_after_and_during_a_call_with_threads():
    languages = [otf.regex(f"[ab]*a[ab]{{{count}}}") for count in (15, 16)]
    assert size_of(otf.regex("[ab]*a[ab]{17}")) == 2**18
    with concurrent.futures.ThreadPoolExecutor(1) as threads:
        busy = threads.submit(endless().minimal, timeout=0.5)
        with multiprocessing.get_context("fork").Pool(2) as pool:
            assert pool.map(size_of, languages) == [2**16, 2**17]
        assert isinstance(busy.exception(), otf.LimitError)
