# Flink's image, plus the job jar and the hypertri command, both built from this checkout.
FROM maven:3.9.11-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q package -Dquick -Dmaven.test.skip -pl cli -am \
    && mkdir /opt/hypertri \
    && cp -r bin cli/target/hypertri/lib flink-job/target/hypertri-job.jar /opt/hypertri/

FROM flink:2.2.1-scala_2.12-java17
COPY --from=build /opt/hypertri /opt/hypertri
COPY conf/compose/entrypoint.sh conf/compose/submit.sh /opt/hypertri/compose/
USER root
# A new volume takes its ownership from the folder that it is mounted on.
RUN install -d -o flink -g flink /flink-state
USER flink
ENV JOB_JAR=/opt/hypertri/hypertri-job.jar CHECKPOINTS=/flink-state/checkpoints
ENTRYPOINT ["/opt/hypertri/compose/entrypoint.sh"]
