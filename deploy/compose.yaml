# PostgreSQL, two silos and a client-only front end. Put these into deploy/.env, then run `docker compose up` here:
#   SDK_IMAGE and RUNTIME_IMAGE (see the Dockerfile), POSTGRES_PASSWORD, MASTER_KEY (`openssl rand -base64 32`)
#   and OPERATOR_PASSWORD.
name: actor-platform

x-settings: &settings
  ConnectionStrings__Postgres: Host=postgres;Database=platform;Username=platform;Password=${POSTGRES_PASSWORD:?}
  Platform__MasterKey: ${MASTER_KEY:?}
  Platform__Operator__Password: ${OPERATOR_PASSWORD:?}
  Platform__PublicUrl: ${PUBLIC_URL:-http://localhost:5080}

x-node: &node
  build:
    context: ..
    dockerfile: deploy/Dockerfile
    args: { SDK_IMAGE: "${SDK_IMAGE:?}", RUNTIME_IMAGE: "${RUNTIME_IMAGE:?}" }
  restart: unless-stopped
  stop_grace_period: 60s
  read_only: true
  cap_drop: [ALL]
  tmpfs: [/tmp]
  volumes: ["data:/data"]
  depends_on:
    postgres: { condition: service_healthy }

x-silo: &silo
  <<: *node
  entrypoint: [dotnet, /app/ActorPlatform.Silo.dll]
  healthcheck: { disable: true }

services:
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment: { POSTGRES_USER: platform, POSTGRES_PASSWORD: "${POSTGRES_PASSWORD:?}" }
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck: { test: [CMD, pg_isready, -h, localhost, -U, platform], interval: 2s, retries: 30 }

  silo-1:
    <<: *silo
    environment: { <<: *settings, Cluster__AdvertisedIp: 172.29.0.11 }
    networks: { default: { ipv4_address: 172.29.0.11 } }

  silo-2:
    <<: *silo
    environment: { <<: *settings, Cluster__AdvertisedIp: 172.29.0.12 }
    networks: { default: { ipv4_address: 172.29.0.12 } }

  web:
    <<: *node
    environment: { <<: *settings, Cluster__ClientOnly: "true" }
    ports: ["127.0.0.1:5080:8080"]

networks:
  default:
    ipam: { config: [{ subnet: 172.29.0.0/24, ip_range: 172.29.0.128/25 }] }

volumes:
  data:
  postgres:
