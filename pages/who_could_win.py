"""The fewest deletions for every candidate, how safe the winners are, and the spoilers."""

import streamlit as st

from electcontrol.ui import router
from electcontrol.ui.pickers import pick_data, pick_options
from electcontrol.ui.prospects_view import Prospects

router.enter()

chart, picture = st.columns([3, 7], gap="medium")
with chart:
    workspace = pick_data()
with picture:
    buttons = st.container(horizontal=True, vertical_alignment="bottom", height=68, border=False)
with buttons, st.container(width=150):
    pick_options(workspace, for_everyone=True)

prospects = Prospects(workspace)
with buttons:
    prospects.show_progress()
with chart:
    prospects.show_winning()
    prospects.show_unseating()
with picture:
    prospects.show_chosen()
    prospects.show_spoilers()
router.onward(answer="Why this set works", play="Try deletions yourself")
