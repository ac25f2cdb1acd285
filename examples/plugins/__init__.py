"""One example of each kind of policy, to copy and change. docs/plugins.md explains them."""
