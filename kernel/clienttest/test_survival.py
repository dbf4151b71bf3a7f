"""No cell and no bad input takes the kernel down."""

import os

import pytest

from clients import running_kernel

SETUP = "kept := 41\nnext := func() int { kept++; return kept }\nresumed := false"


@pytest.fixture
def notebook(kernel):
    """A kernel whose variable and closure must still work when the test ends."""
    kernel.run(SETUP)
    yield kernel
    assert kernel.run("next()").result == "42"


@pytest.mark.parametrize(
    "code",
    [
        "for {}",
        "func spin(n int) int { if n == 0 { return 0 }; return spin(n-1) + spin(n-1) }\nspin(100)",
        "for { func() { defer func() { recover() }(); for {} }() }",
        "time.Sleep(time.Hour)",
        "<-make(chan int)",
        "make(chan int) <- 1",
        "select {}",
        'import "sync"\nvar wg sync.WaitGroup\nwg.Add(1)\nwg.Wait()',
        'import "sync"\nvar mu sync.Mutex\nmu.Lock()\nmu.Lock()',
        "for range gen.PlanarLaman(ctx, 14) {}",
        'import "math/big"\nnew(big.Int).Exp(big.NewInt(3), big.NewInt(1<<30), nil)',
        "fmt.Scanln()",
        "!sleep 1000",
        "%timeit time.Sleep(time.Hour)",
    ],
)
def test_interrupt(notebook, code):
    outcome = notebook.interrupt(f'fmt.Println("started")\n{code}\nresumed = true')
    assert outcome.reply["ename"] == "Interrupted"
    assert notebook.run("time.Sleep(50 * time.Millisecond)\nresumed").result == "false"


def test_an_interrupted_cell_never_resumes(notebook):
    notebook.run('import "sync"\nch := make(chan int, 1)\nvar wg sync.WaitGroup\nwg.Add(1)')
    for wait in "<-ch", "wg.Wait()":
        notebook.interrupt(f'fmt.Println("started")\n{wait}\nresumed = true')
    after = notebook.run("ch <- 1\nwg.Done()\ntime.Sleep(200 * time.Millisecond)\nfmt.Print(resumed, len(ch))")
    assert after.stream() == "false 1"


def test_interrupt_ends_an_endless_string_method(notebook):
    code = 'type T int\nfunc (T) String() string { fmt.Println("started"); for {} }\nT(1)'
    assert notebook.interrupt(code).reply["ename"] == "Interrupted"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("os.Exit(3)", "3"),
        ('import "log"\nlog.Fatal("giving up")', "1"),
        ('go func() { panic("elsewhere") }()\ntime.Sleep(time.Hour)', "elsewhere"),
        ("func deep(n int) int { return deep(n+1) + 1 }\ndeep(0)", "stack overflow"),
        ("type T int\nfunc (t T) String() string { return fmt.Sprint(t) }\nT(1)", "stack overflow"),
        ("type T int\nfunc (T) String() string { os.Exit(4); return `` }\nT(1)", "4"),
        ('panic("boom")', "boom"),
        ("[]int{}[kept]", "index out of range [41] with length 0"),
        ("var m map[int]int\nm[0] = 1", "assignment to entry in nil map"),
        ('kept = 0\nkept = "text"', "In[2]:2:8"),
        ("kept = kpet", "kept"),
        ("func (", "In[2]:1"),
    ],
)
def test_a_failure_keeps_the_variables(notebook, code, words):
    assert words in notebook.attempt(code).report


def test_honest_recursion_goes_100000_deep(notebook):
    code = "func depth(n int) int { if n == 0 { return 0 }; return depth(n-1) + 1 }\ndepth(100000)"
    assert notebook.run(code).result == "100000"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("graph.New(3, []graph.Edge{{0, 1}, {2, 2}})", "loop"),
        ("planar.FromRotation(gen.Triangle(), [][]int{{1, 2}, {0, 0}, {0, 1}})", "vertex 1"),
        ("e, _ := planar.Embed(gen.Prism())\ne.WithOuterTriangle(0, 1, 4)", "triangle"),
        ('graphio.Parse("0 1\\n1 2\\n2\\n2 0 \\"")', "line"),
        ('graph.FromGraph6("E~")', "graph6"),
        ("lcontact.Draw(gen.K4())", "6 edges"),
        ("lcontact.Draw(gen.K33())", "planar"),
    ],
)
def test_bad_input_gives_a_clear_error(notebook, code, words):
    outcome = notebook.attempt(code)
    assert words in outcome.report
    assert outcome.reply["ename"] == "Error"


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        (
            "m := map[int]int{}\nfor range 4 { go func() { for i := 0; ; i++ { m[i%999] = i } }() }\nselect {}",
            "concurrent map",
        ),
        ("var all [][]int\nfor { all = append(all, slices.Repeat([]int{1}, 1<<20)) }", "out of memory"),
        ("b := make([]byte, 1<<46)\ntime.Sleep(time.Hour)", "memory"),
    ],
)
def test_a_fatal_crash_is_explained_and_the_next_cell_runs(code, cause):
    with running_kernel(env=os.environ | {"LAMAN_MEMORY_LIMIT": "400MiB", "GOMAXPROCS": "4"}) as kernel:
        kernel.run(SETUP)
        outcome = kernel.attempt(code)
        assert cause in outcome.report
        assert "variables were lost" in outcome.report
        assert outcome.stream("stderr") == ""
        assert "undefined" in kernel.attempt("kept").report
        assert kernel.run("gen.Prism().N()").result == "6"
        assert len(kernel.processes()) == 2


def test_endless_output_is_capped_in_bounded_memory(notebook):
    code = """line := strings.Repeat("x", 1<<16)
    for i := 0; i >= 0; i++ {
        fmt.Println(line)
        if i == 1<<13 { display.Show("512 MiB") }
    }"""
    request = notebook.client.execute(code)
    printed = {"stdout": "", "stderr": ""}
    for message in notebook.published(request):
        assert message["msg_type"] != "error", message["content"]
        if message["msg_type"] == "display_data":
            break
        if message["msg_type"] == "stream":
            printed[message["content"]["name"]] += message["content"]["text"]
    held = sum(process.memory_info().rss for process in notebook.processes())
    notebook.manager.interrupt_kernel()
    assert notebook.finish(request).reply["ename"] == "Interrupted"
    assert len(printed["stdout"]) == 8 << 20
    assert "passed the limit" in printed["stderr"]
    assert held < 256 << 20


def test_endless_displays_are_capped(notebook):
    request = notebook.client.execute("for { display.Show(1) }")
    notebook.await_text(request, "Displays reached the limit")
    notebook.manager.interrupt_kernel()
    assert notebook.finish(request).of("display_data") == []


def test_an_interrupted_census_shows_what_it_had_found(notebook):
    code = """experiment.Run(ctx, gen.PlanarLaman(ctx, 12), func(g *graph.Graph) (bool, error) {
        fmt.Println("started")
        time.Sleep(time.Millisecond)
        return true, nil
    })"""
    outcome = notebook.interrupt(code)
    assert outcome.reply["ename"] == "Interrupted"
    assert "graph" in outcome.of("display_data")[-1]["data"]["text/plain"]
