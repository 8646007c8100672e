"""The lessons."""

from electcontrol.ui import router
from electcontrol.ui.lessons import LESSONS

router.enter()

router.show_open_tab(LESSONS, "lesson-tab")
router.onward(challenge="Take a challenge", data="Bring your own data", algorithms="Watch the algorithms")
