# Build it in the unpacked package: docker build -t bactrian .
FROM eclipse-temurin:17-jre

RUN useradd --system --uid 10001 --create-home bactrian && install -d -o bactrian /srv/bactrian /srv/bactrian/data
COPY bin /opt/bactrian/bin
COPY lib /opt/bactrian/lib
COPY ext /opt/bactrian/ext
COPY application.properties /srv/bactrian/
COPY routes /srv/bactrian/routes

USER 10001
WORKDIR /srv/bactrian
ENV PATH=/opt/bactrian/bin:$PATH
# The first short command stores the class archive, so containers start quickly.
RUN bactrian --version

VOLUME /srv/bactrian/data
EXPOSE 8080
ENTRYPOINT ["bactrian"]
CMD ["run", "--console-host", "0.0.0.0"]
