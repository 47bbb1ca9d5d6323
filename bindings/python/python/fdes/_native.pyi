from typing import final

__all__ = ["Kept", "Kernel", "__version__", "command"]

__version__: str

@final
class Kept:
    def ask(self, question: str, limits: str) -> tuple[bool, str]: ...

@final
class Kernel:
    def run(self, request: str, limits: str) -> tuple[str, list[Kept]]: ...

def command(words: list[str], again: list[str]) -> int: ...
