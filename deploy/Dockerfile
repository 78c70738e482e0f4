# The targets are ingest, query, retention and gateway. The context is the root of the repository.

# Jars run anywhere, so they are built once, on the builder's own platform.
FROM --platform=$BUILDPLATFORM maven:3.9.16-eclipse-temurin-17-noble AS build
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2,sharing=locked \
    mvn -B -ntp -Dquick -Dmaven.test.skip '-Donnxruntime.platforms=linux-*' -pl ingest-service,query-service,retention-service -am package

FROM eclipse-temurin:17.0.20_8-jre-noble AS service
RUN useradd --uid 10001 --no-create-home --shell /usr/sbin/nologin spanledger
USER 10001:10001
WORKDIR /opt/spanledger
ENV SPANLEDGER_HOST=0.0.0.0 MALLOC_ARENA_MAX=2
EXPOSE 4318
# Only /tmp is written to. It must allow execution, since zstd unpacks its library there.
# The rest of the container's memory is for the JVM itself and for network buffers. JDK_JAVA_OPTIONS adds options.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=65", "-XX:+UseParallelGC", "-Djdk.nio.maxCachedBufferSize=5242880", \
    "-XX:FreqInlineSize=100", "-XX:InlineSmallCode=1000", "-XX:MaxInlineLevel=9", \
    "--add-opens=java.base/java.lang=ALL-UNNAMED", "-jar", "quarkus-run.jar"]

FROM service AS ingest
COPY --from=build /source/ingest-service/target/quarkus-app/ ./
EXPOSE 4317

FROM service AS query
COPY --from=build /source/query-service/target/quarkus-app/ ./

FROM service AS retention
COPY --from=build /source/retention-service/target/quarkus-app/ ./

# For Compose, which has no Ingress.
FROM nginx:1.30.4-alpine-slim AS gateway
COPY --chmod=644 deploy/gateway.conf /etc/nginx/nginx.conf
COPY --chmod=755 deploy/gateway.sh /gateway.sh
USER 101:101
EXPOSE 4318
ENTRYPOINT ["/gateway.sh"]
