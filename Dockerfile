# Not run by the tests, which take the same steps without Docker: see docs/operating.md.
FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp
WORKDIR /opt/licet
RUN npm install --omit=dev --ignore-scripts /tmp/licet-*.tgz

FROM node:22-bookworm-slim
COPY --from=build /opt/licet /opt/licet
RUN install -d -o node -g node -m 700 /var/lib/licet
ENV PATH=/opt/licet/node_modules/.bin:$PATH HOST=0.0.0.0 LICET_DATA_DIR=/var/lib/licet
USER node
WORKDIR /var/lib/licet
VOLUME /var/lib/licet
EXPOSE 3000
HEALTHCHECK --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT || 3000}/readyz`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
CMD ["licet", "start"]
