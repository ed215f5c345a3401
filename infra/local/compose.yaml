# Stands in for AWS under `sam local`. docs/deployment.md has the commands.
services:
  moto:
    image: motoserver/moto:5.2.7
    ports: ["127.0.0.1:5000:5000"]

networks:
  default:
    name: picket
