# Three cars and a walker, in SUMO's FCD format, pass three roadside servers. They move every half second.
formatVersion: 1
name: street
slots: 1000
slot: 20 ms
frame: 25
servers: { file: data/street-sites.csv }
ues:
  mobility: { file: data/street.fcd.xml }
