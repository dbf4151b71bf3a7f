"""Jupyter's own tests of a kernel, with a sample for each feature."""

import jupyter_kernel_test


class TestKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "laman"
    language_name = "go"
    file_extension = ".go"

    code_hello_world = 'fmt.Println("hello, world")'
    code_stderr = 'fmt.Fprintln(os.Stderr, "oops")'
    code_generate_error = 'panic("oops")'
    code_page_something = "lcontact.Draw?"
    code_inspect_sample = "strings.Fields"
    code_clear_output = "display.Clear(false)"
    code_history_pattern = "6*7"
    supported_history_operations = ("tail", "range", "search")

    completion_samples = (
        {"text": "strings.HasPre", "matches": {"HasPrefix"}},
        {"text": "gen.Prism().HasEd", "matches": {"HasEdge"}},
        {"text": "%time", "matches": {"%time", "%timeit"}},
    )
    complete_code_samples = ("1", "x := 1", "func f() {\n}", "%who", "!echo (", "gen.Prism?")
    incomplete_code_samples = ("func f() {", "x := 1 +", "s := `a", "f(1,", "%%time\nf()")
    invalid_code_samples = ("x := := 1", "f())")
    code_execute_result = (
        {"code": "6*7", "result": "42"},
        {"code": "gen.Prism().M()", "result": "9"},
        {"code": "lcontact.Draw(gen.Prism())", "mime": "image/svg+xml"},
    )
    code_display_data = (
        {"code": "display.Show(gen.Prism())", "mime": "image/svg+xml"},
        {"code": 'display.Show(display.HTML("<b>bold</b>"))', "mime": "text/html"},
        {"code": 'display.Show(display.LaTeX("$2n-3$"))', "mime": "text/latex"},
        {"code": "%help", "mime": "text/markdown"},
    )


class TestWelcome(jupyter_kernel_test.IopubWelcomeTests):
    kernel_name = "laman"
    support_iopub_welcome = True
