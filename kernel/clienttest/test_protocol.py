"""The protocol, as jupyter_client sees it."""

import os
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

import psutil
import pytest
import zmq
from jupyter_client.session import Session

from clients import PATIENCE, Kernel, eventually, has_ended, running_kernel

SPIN = 'fmt.Println("started")\nfor {}'


def test_100000_lines_arrive_in_order_and_in_few_messages(kernel):
    outcome = kernel.run("for i := range 100000 { fmt.Println(i) }")
    assert outcome.stream() == "".join(f"{i}\n" for i in range(100_000))
    assert len(outcome.of("stream")) < 3000  # more would take minutes, at one per 50 ms


def test_characters_are_never_cut(kernel):
    assert kernel.run('fmt.Print(strings.Repeat("é😀∑", 200000))').stream() == "é😀∑" * 200_000
    assert kernel.run('fmt.Print("a\\xffb")').stream() == "a\ufffdb"


def test_streams_and_displays_keep_their_order(kernel):
    outcome = kernel.run(
        'for i := range 20 { fmt.Print(i); fmt.Fprint(os.Stderr, i); fmt.Print("."); display.Show(i) }'
    )
    seen = [(m["content"].get("name"), m["content"].get("text")) for m in outcome.messages[2:]]
    assert seen == [
        x for i in range(20) for x in [("stdout", f"{i}"), ("stderr", f"{i}"), ("stdout", "."), (None, None)]
    ]


def test_a_display_is_updated_in_place_also_from_a_later_cell(kernel):
    first = kernel.run("live := display.ShowLive(1)\nlive.Update(2)")
    updates = first.of("update_display_data") + kernel.run("live.Update(3)").of("update_display_data")
    (shown,) = first.of("display_data")
    assert [u["data"]["text/plain"] for u in updates] == ["2", "3"]
    assert {u["transient"]["display_id"] for u in updates} == {shown["transient"]["display_id"]}


def test_long_library_calls_draw_a_progress_bar(kernel):
    outcome = kernel.run("for range gen.PlanarLaman(ctx, 8) {}")
    assert "application/vnd.laman.progress+json" in outcome.of("display_data")[0]["data"]


def test_a_goroutine_prints_after_its_cell_has_ended(kernel, tmp_path):
    request = kernel.client.execute("""go func() {
        for _, err := os.Stat("go"); err != nil; _, err = os.Stat("go") { time.Sleep(time.Millisecond) }
        fmt.Println("late")
    }()""")
    kernel.finish(request)
    kernel.run("", silent=True)
    (tmp_path / "go").touch()
    kernel.await_text(request, "late")


def test_standard_input(kernel):
    request = kernel.client.execute('var n int\nvar s string\nfmt.Print("n? ")\nfmt.Scan(&n, &s)\nstrings.Repeat(s, n)')
    kernel.await_text(request, "n? ")
    for line in "3", "é":
        assert kernel.client.get_stdin_msg(timeout=PATIENCE)["parent_header"]["msg_id"] == request
        kernel.client.input(line)
    assert "ééé" in kernel.finish(request).result
    assert kernel.run("_, err := fmt.Scan(&n)\nfmt.Print(err)", allow_stdin=False).stream() == "EOF"


def test_the_cursor_counts_code_points(kernel):
    kernel.run("type Point struct{ Größe int }\nmyPoint := Point{}")
    for typed, completed in ("myPoi", "myPoint"), ("myPoint.Grö", "myPoint.Größe"), ("lcontact.Dra", "lcontact.Draw"):
        before = f'_ = "😀é"; {typed}'
        code = before + " // rest"
        reply = kernel.reply(kernel.client.complete(code, len(before)))
        results = [code[: reply["cursor_start"]] + match + code[reply["cursor_end"] :] for match in reply["matches"]]
        assert f'_ = "😀é"; {completed} // rest' in results
    code = '_ = "😀😀😀😀"; gen.Prism(); strings.Fields'
    reply = kernel.reply(kernel.client.inspect(code, code.index("Prism") + 1))
    assert "Prism()" in reply["data"]["text/plain"]


def test_user_expressions(kernel):
    values = kernel.run("x := 6", user_expressions={"good": "x * 7", "bad": "y"}).reply["user_expressions"]
    assert values["good"]["data"]["text/plain"] == "42"
    assert values["bad"]["status"] == "error"


def test_an_error_aborts_the_cells_that_were_waiting(kernel):
    cells = "x := 1\nfmt.Scanln()\npanic(x)", "x++", "x++"
    requests = [kernel.client.execute(code) for code in cells]
    kernel.client.get_stdin_msg(timeout=PATIENCE)
    kernel.client.input("")
    assert [kernel.finish(r).reply["status"] for r in requests] == ["error", "aborted", "aborted"]
    assert kernel.run("x").result == "1"


def test_several_clients_share_the_kernel_and_input_goes_to_the_one_that_asked(kernel):
    other = Kernel(kernel.manager, session=Session(key=kernel.manager.session.key))
    try:
        request = other.client.execute("var x int\nfmt.Scan(&x)\nfmt.Print(x)")
        other.client.get_stdin_msg(timeout=PATIENCE)
        assert not kernel.client.stdin_channel.msg_ready()
        other.client.input("7")
        kernel.await_text(request, "7")
        assert other.finish(request).stream() == "7"
        assert kernel.run("x + 1").result == "8"
    finally:
        other.client.stop_channels()


def test_heartbeat_and_control_answer_while_a_cell_runs(kernel):
    kernel.await_text(kernel.client.execute(SPIN), "started")
    with kernel.manager.connect_hb() as heart:
        heart.rcvtimeo = PATIENCE * 1000
        heart.send(b"beat")
        assert heart.recv() == b"beat"
    kernel.client.control_channel.send(kernel.client.session.msg("kernel_info_request", {}))
    assert kernel.client.get_control_msg(timeout=PATIENCE)["content"]["implementation"] == "laman"


def test_a_wrong_key_and_a_subscriber_that_never_reads_do_no_harm(kernel):
    kernel.run("x := 1")
    with kernel.manager.connect_shell() as shell, kernel.manager.connect_iopub() as stalled:
        stalled.setsockopt(zmq.RCVHWM, 1)
        stalled.rcvtimeo = shell.rcvtimeo = PATIENCE * 1000
        stalled.recv_multipart()
        Session(key=b"wrong").send(shell, "execute_request", {"code": "x++"})
        Session(key=kernel.manager.session.key).send(shell, "kernel_info_request", {})
        assert b"kernel_info_reply" in shell.recv_multipart()[2]
        for _ in range(4):
            assert len(kernel.run('fmt.Print(strings.Repeat("x", 4<<20))').stream()) == 4 << 20
    assert kernel.run("x").result == "1"


def test_sigint_interrupts_a_cell_and_spares_an_idle_kernel(kernel):
    kernel.run("x := 1")
    request = kernel.client.execute(SPIN)
    kernel.await_text(request, "started")
    kernel.manager.signal_kernel(signal.SIGINT)
    assert kernel.finish(request).reply["ename"] == "Interrupted"
    assert kernel.run("x").result == "1"
    before = kernel.processes()
    kernel.manager.signal_kernel(signal.SIGINT)
    kernel.attempt("time.Sleep(100 * time.Millisecond)")  # which the signal may hit
    assert kernel.run("x").result == "1"
    assert kernel.processes() == before


@pytest.mark.parametrize("transport", ["tcp", "ipc"])
@pytest.mark.parametrize("by_force", [False, True])
def test_restart(transport, by_force):
    with tempfile.TemporaryDirectory() as short:  # socket paths hold about 100 bytes
        ip = f"{short}/k" if transport == "ipc" else "127.0.0.1"
        with running_kernel(transport, ip) as kernel:
            kernel.run("x := 1")
            old = kernel.processes()
            kernel.manager.restart_kernel(now=by_force)
            kernel.client.wait_for_ready(PATIENCE)
            outcome = kernel.attempt("x")
            assert "undefined" in outcome.report
            assert outcome.reply["execution_count"] == 1
            eventually(lambda: all(map(has_ended, old)), "the old kernel to end")


@pytest.mark.parametrize("cell", [SPIN, "!echo started; sleep 1000"])
@pytest.mark.parametrize("how", ["request", "terminate", "kill"])
def test_nothing_outlives_a_busy_kernel(kernel, cell, how):
    kernel.await_text(kernel.client.execute(cell), "started")
    processes = kernel.processes()
    assert len(processes) >= 2
    if how == "request":
        kernel.client.shutdown()
        assert kernel.client.get_control_msg(timeout=PATIENCE)["content"] == {"status": "ok", "restart": False}
    else:
        getattr(processes[0], how)()
    eventually(lambda: all(map(has_ended, processes)), "the kernel's processes to end")
    if how != "kill":
        assert kernel.manager.provisioner.process.wait() == 0


def test_the_kernel_ends_with_its_parent():
    launcher = "import clients, time\nwith clients.running_kernel():\n print('ready', flush=True)\n time.sleep(1000)"
    with subprocess.Popen(
        [sys.executable, "-c", launcher], cwd=Path(__file__).parent, stdout=subprocess.PIPE
    ) as parent:
        try:
            assert parent.stdout.readline().strip() == b"ready"
            processes = psutil.Process(parent.pid).children(recursive=True)
        finally:
            parent.kill()
    assert len(processes) == 2
    eventually(lambda: all(map(has_ended, processes)), "the orphans to end")


def test_a_bad_limit_is_refused_at_the_start(laman, kernel):
    env = os.environ | {"LAMAN_MEMORY_LIMIT": "plenty"}
    command = [laman, "kernel", kernel.manager.connection_file]
    done = subprocess.run(command, env=env, capture_output=True, text=True, timeout=PATIENCE, check=False)
    assert done.returncode == 2
    assert "LAMAN_MEMORY_LIMIT" in done.stderr
