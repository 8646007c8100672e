"""Streamlit's entry point: `streamlit run app.py`."""

from electcontrol.ui.router import run

run()
