"""Starting, serving, guarding and backing up an installation."""
