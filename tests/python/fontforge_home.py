"""A user of FontForge who has installed the package and agreed to load its plugin."""

import os
import subprocess
import sys

ENABLE = """
import fontforge
assert [plugin["name"] for plugin in fontforge.getPluginInfo()] == ["OutlineOps"]
fontforge.configurePlugins([{"name": "OutlineOps", "enabled": "On"}])
"""


class Home:
    def __init__(self, program, folder):
        self.program, self.settings = program, folder / "fontforge"
        # FontForge has its own Python, which must get our packages but not our standard library.
        packages = [path for path in sys.path if not path.startswith(sys.base_prefix + os.sep)]
        self.environment = {
            "PATH": os.defpath,
            "HOME": str(folder),
            "XDG_CONFIG_HOME": str(folder),
            "PYTHONPATH": os.pathsep.join(packages),
            "PYTHONDONTWRITEBYTECODE": "1",
        }
        self.run(ENABLE)

    def run(self, script, folder=None):
        """What a script prints in FontForge without windows."""
        command = [self.program, "-quiet", "-lang=py", "-c", script]
        done = subprocess.run(
            command, cwd=folder, env=self.environment, capture_output=True, text=True
        )
        assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
        return done.stdout
