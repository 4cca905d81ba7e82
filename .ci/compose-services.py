"""Turns the output of "docker-compose config" into a script for each container, which runs it without an engine.

Usage: compose-services.py CONFIG DOCKERFILE PUBLISHED_BUILD FOLDER [SERVICE=REPLICAS]...
It prints the containers in the order of their dependencies, each with its service and whether it has a network.
"""
import graphlib
import json
import shlex
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import yaml

config, dockerfile, build, folder = map(Path, sys.argv[1:5])
scale = dict(argument.split("=") for argument in sys.argv[5:])
compose = yaml.safe_load(config.read_text())
last_stage = dockerfile.read_text().rsplit("FROM ", 1)[1]
image = dict(line.split(" ", 1) for line in last_stage.splitlines() if line[:1].isupper())
assert image["USER"].split(":")[0] not in ("0", "root"), "the image runs as root"
assert all(network["internal"] for network in compose["networks"].values()), "a network is not internal"
assert not any("ports" in service for service in compose["services"].values()), "a port is published"


def words(command: str | list[str]) -> list[str]:
    return shlex.split(command) if isinstance(command, str) else command


def mounts(service: dict[str, Any]) -> Iterator[tuple[str | Path, str, str]]:
    yield build, image["COPY"].split()[-1], "ro"
    for volume in service.get("volumes", []):
        source, target, mode = volume.split(":")
        yield (source if source.startswith("/") else folder / "volumes" / source), target, mode


def script(name: str, service: dict[str, Any]) -> str:
    root = folder / name
    lines = ["set -e", shlex.join(["mkdir", "-p", f"{root}{image['WORKDIR']}"]), shlex.join(["cd", str(root)])]
    lines += [
        'for part in usr bin lib lib64 etc dev proc sys "${DOTNET_ROOT#/}"; do',
        '  [ ! -d "/$part" ] || { mkdir -p "$part"; mount --rbind "/$part" "$part"; }',
        "done",
        "install -d -m 1777 tmp",
        shlex.join(["mount", "--bind", str(folder / "hosts"), "etc/hosts"]),
    ]
    for source, target, mode in mounts(service):
        lines.append(shlex.join(["mkdir", "-p", str(source), f".{target}"]))
        lines.append(shlex.join(["mount", "--bind", "-o", mode, str(source), f".{target}"]))
    command = words(service.get("entrypoint", json.loads(image["ENTRYPOINT"]))) + words(service["command"])
    enter = ["chroot", f"--userspec={service.get('user', image['USER'])}", ".",
             "env", "-C", image["WORKDIR"], "HOME=/", "TMPDIR=/tmp"]
    return "\n".join([*lines, "exec " + shlex.join(enter + command), ""])


services = compose["services"]
dependencies = {name: service.get("depends_on", {}) for name, service in services.items()}
for service_name in graphlib.TopologicalSorter(dependencies).static_order():
    service = services[service_name]
    for replica in range(1, int(scale.get(service_name, service.get("deploy", {}).get("replicas", 1))) + 1):
        container = f"{service_name}-{replica}"
        (folder / f"{container}.sh").write_text(script(container, service))
        print(container, service_name, "no" if service.get("network_mode") == "none" else "yes")
