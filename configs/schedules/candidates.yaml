# What the default schedule is chosen from. The likeliest come first, which shortens the others' trials.
schedule:
  - {when: &small {up_to: 1200}, model: instances}
