# The image of one service: docker build --build-arg SERVICE=ingest|fit|forecast|evaluation .
# The first stage is the same for all four, so it runs once.
FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /source
COPY . .
# COPY keeps the checkout's permissions, which may shut out the containers' users.
RUN chmod -R a+rX .
RUN mvn -B --no-transfer-progress -Dquick -Dmaven.test.skip=true package \
    -pl ingest-service,fit-service,forecast-service,evaluation-service -am

FROM eclipse-temurin:21.0.8_9-jre-noble
ARG SERVICE
WORKDIR /opt/fertcast
COPY --from=build /source/${SERVICE}-service/target/quarkus-app/ ./
COPY --from=build /source/deploy/compose/health /source/deploy/compose/start /usr/local/bin/
ENV QUARKUS_HTTP_HOST=0.0.0.0 QUARKUS_HTTP_PORT=8080 MALLOC_ARENA_MAX=2
USER 10001:10001
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=10s --start-period=120s --retries=6 \
    CMD ["bash", "/usr/local/bin/health", "ready"]
ENTRYPOINT ["bash", "/usr/local/bin/start", \
    "java", "-XX:MaxRAMPercentage=60", "-XX:+ExitOnOutOfMemoryError", "-jar", "quarkus-run.jar"]
