# docker compose up --build                                    two replicas behind nginx, on 127.0.0.1:50051
# docker compose --profile load run --rm ghz                   a load test of each RPC (tests/load)
name: optgrpc

x-replica: &replica
  build:
    context: .
    dockerfile: server/OptGrpc.Server/Dockerfile
  environment:
    Logging__Console__FormatterName: json
  mem_limit: 2g
  read_only: true
  restart: unless-stopped
  # Longer than OptGrpc:ShutdownDelay and OptGrpc:ShutdownGrace together.
  stop_grace_period: 30s
  healthcheck:
    test: [CMD, dotnet, OptGrpc.Server.dll, --check-health, "http://127.0.0.1:50051"]
    interval: 10s
    timeout: 5s
    start_period: 10s

services:
  replica1: *replica
  replica2: *replica

  proxy:
    image: nginx:1.28-alpine
    volumes:
      - ./server/OptGrpc.Server/deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro
    ports:
      - "127.0.0.1:50051:50051"
    restart: unless-stopped
    depends_on:
      # nginx looks the names up once, so it must restart when a replica is recreated at a new address.
      replica1: {condition: service_healthy, restart: true}
      replica2: {condition: service_healthy, restart: true}
    healthcheck:
      test: [CMD, nc, -z, 127.0.0.1, "50051"]
      interval: 5s

  ghz:
    profiles: [load]
    build: tests/load/ghz
    working_dir: /repo
    volumes:
      - ./protos:/repo/protos:ro
      - ./tests/load:/repo/tests/load:ro
    command: [sh, tests/load/ghz/run, "proxy:50051"]
    depends_on:
      proxy: {condition: service_healthy}
