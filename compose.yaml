# Licet on PostgreSQL's official image. Not run by the tests: see docs/operating.md.
services:
  licet:
    build: .
    init: true
    restart: unless-stopped
    # Open requests get 20 seconds to finish.
    stop_grace_period: 40s
    ports: ['127.0.0.1:3000:3000']
    environment:
      DATABASE_URL: postgresql://licet:${POSTGRES_PASSWORD}@database/licet
      LICET_SECRET: ${LICET_SECRET:?Make one with openssl rand -hex 32, and keep it in .env}
      LICET_URL: ${LICET_URL:-http://localhost:3000}
      LICET_TRUST_PROXY: ${LICET_TRUST_PROXY:-0}
      SMTP_URL: ${SMTP_URL:-}
    volumes: ['licet:/var/lib/licet']
    depends_on:
      database:
        condition: service_healthy

  database:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: licet
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Make one with openssl rand -hex 16, and keep it in .env}
    volumes: ['database:/var/lib/postgresql']
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, licet]
      interval: 2s
      retries: 30

volumes:
  licet:
  database:
