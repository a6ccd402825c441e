"""Talks to the installed kernel through Jupyter's own libraries, and prints what came back as JSON."""
import json
import sys

TIMEOUT = 90


def converse():
    from jupyter_client.manager import start_new_kernel
    from jupyter_client.session import Session

    manager, client = start_new_kernel(kernel_name="softassign", startup_timeout=TIMEOUT)
    kernel = manager.provisioner.process

    def ask(request, *args):
        return getattr(client, request)(*args, reply=True, timeout=TIMEOUT)["content"]

    def is_complete(code):
        client.is_complete(code)
        return client.get_shell_msg(timeout=TIMEOUT)["content"]["status"]

    def execute(code, when=lambda message: False, **options):
        """Interrupts the cell once `when` holds for one of its messages."""
        seen = []

        def collect(message):
            seen.append({"type": message["msg_type"], **message["content"]})
            if when(seen[-1]):
                manager.interrupt_kernel()

        reply = client.execute_interactive(code, output_hook=collect, timeout=TIMEOUT, **options)
        return {"reply": reply["content"], "seen": seen}

    def statuses(ids):
        replies = [client.get_shell_msg(timeout=TIMEOUT) for _ in ids]
        assert [reply["parent_header"]["msg_id"] for reply in replies] == ids
        return [reply["content"]["status"] for reply in replies]

    def with_metadata(code, metadata):
        message = client.session.msg("execute_request", {"code": code, "silent": False}, metadata=metadata)
        client.shell_channel.send(message)
        statuses([message["header"]["msg_id"]])

    def is_update(message):
        return message["type"] == "update_display_data"

    answers = {"info": ask("kernel_info")}
    answers["first"] = execute("kept = 6 * 7", user_expressions={"half": "kept / 2", "bad": "nothing"})
    answers["silent"] = execute("quiet = 1", silent=True)
    answers["typescript"] = execute("%%ts\nconst next: number = kept + 1; console.log(next)")
    answers["failed"] = execute("1 +\n nothing", stop_on_error=False)
    answers["unmarked"] = execute("const a: number = 1", stop_on_error=False)
    answers["sweep"] = execute("sweep(2 * x, {x: [1, 2, 3]})")
    answers["progress"] = execute(
        "%%ts\nconsole.log('before'); const A = erdosRenyi(800, 0.02); for (;;) asm(A, shuffle(A))",
        when=is_update,
        stop_on_error=False,
    )
    answers["kept"] = execute("kept")

    with_metadata("beta = slider(1, 50)", {"softassign": {"sliders": {"beta": 7}}})
    with_metadata("const typed: number = beta", {"vscode": {"languageId": "typescript"}})
    answers["metadata"] = execute("typed")

    answers["complete"] = [ask("complete", code) for code in ['"𝛽"; adaptiveSo', "1 + kep", "%%ts\nsoftass"]]
    answers["inspect"] = [ask("inspect", *args) for args in [("sinkhorn(X)", 3), ("softassign(",), ("kept",), ("1 + 2",)]]
    answers["isComplete"] = [is_complete(code) for code in json.load(sys.stdin)]

    forger = Session(key=b"another key")
    forger.send(client.shell_channel.socket, "execute_request", {"code": "kept = 0"})
    client.shell_channel.socket.send_multipart([b"not a message"])
    answers["afterForgery"] = execute("kept")

    answers["died"] = execute("%%ts\nprocess.exit(3)", stop_on_error=False)
    answers["revived"] = execute("1 + 1")
    answers["beating"] = client.hb_channel.is_beating()
    slow_failure = "%%ts\nawait new Promise((done) => setTimeout(done, 500)); nothing"
    answers["queued"] = statuses([client.execute(slow_failure), client.execute("1")])
    answers["afterFailures"] = [ask("execute", code)["status"] for code in ["nothing", "1"] * 5]

    opening = client.session.msg("comm_open", {"comm_id": "c1", "target_name": "jupyter.widget", "data": {}})
    client.shell_channel.send(opening)
    seen = []
    while not seen or seen[-1].get("execution_state") != "idle":
        message = client.get_iopub_msg(timeout=TIMEOUT)
        if message["parent_header"].get("msg_id") == opening["header"]["msg_id"]:
            seen.append({"type": message["msg_type"], **message["content"]})
    answers["comm"] = seen

    client.shutdown()
    answers["shutdown"] = client.get_control_msg(timeout=TIMEOUT)["content"]
    answers["exit"] = kernel.wait(TIMEOUT)
    return answers


def run_notebooks():
    import nbformat
    from nbclient import NotebookClient

    notebooks = [nbformat.read(path, as_version=4) for path in json.load(sys.stdin)]
    for notebook in notebooks:
        NotebookClient(notebook, timeout=TIMEOUT, startup_timeout=TIMEOUT).execute()
        nbformat.validate(notebook)
    return notebooks


def abandon():
    """Ends without a word to the kernel, in the middle of a cell."""
    import os
    from jupyter_client.manager import start_new_kernel

    _, client = start_new_kernel(kernel_name="softassign", startup_timeout=TIMEOUT)
    client.execute("%%ts\nconsole.log(JSON.stringify([process.pid, process.ppid])); while (true) {}")
    while (message := client.get_iopub_msg(timeout=TIMEOUT))["msg_type"] != "stream":
        pass
    print(message["content"]["text"], flush=True)
    os._exit(0)


print(json.dumps(globals()[sys.argv[1]]()))
