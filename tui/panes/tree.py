from satscope.tui.panes.pane import Page, Pane
from satscope.tui.panes.scene import Scene


class TreePane(Pane):
    TITLE = "Search tree"

    def draw(self, scene: Scene, width: int, height: int) -> Page:
        return Page()
