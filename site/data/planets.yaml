# The planets that are easy to see without a telescope. `distance` is from the Sun, in
# astronomical units, and `year` is in Earth days.
- name: Mercury
  distance: 0.39
  year: 88
  colour: "#b9b2a9"
  look: Low in the twilight, and never far from the Sun.
- name: Venus
  distance: 0.72
  year: 225
  colour: "#f0dfae"
  look: The brightest of all, in the evening or before dawn.
- name: Mars
  distance: 1.52
  year: 687
  colour: "#d4714a"
  look: Orange, and at its best about every 26 months.
- name: Jupiter
  distance: 5.2
  year: 4333
  colour: "#dcbf98"
  look: Bright and steady. Binoculars show four moons.
- name: Saturn
  distance: 9.5
  year: 10759
  colour: "#e3cf8f"
  look: Pale gold, and slow to move among the stars.
