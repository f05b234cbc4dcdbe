name: example
default-extensions: [MagicHash]
