"""What the menu scripts for Glyphs and RoboFont do. The scripts are in the folder `editors`."""
