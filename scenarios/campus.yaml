# Sites and users from files in degrees. Their columns set each site's cores and some users' arrival rates.
formatVersion: 1
name: campus
servers: { file: data/campus-sites.csv }
ues: { file: data/campus-users.csv }
