"""The panes. Each draws one `Scene`, and knows nothing of the timeline."""
