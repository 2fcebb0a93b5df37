# The arguments name Microsoft's dotnet/sdk:10.0 and dotnet/aspnet:10.0 images in your registry. From the root:
#   docker build -f deploy/Dockerfile --build-arg SDK_IMAGE=… --build-arg RUNTIME_IMAGE=… -t actor-platform:1.0.0 .
ARG SDK_IMAGE
ARG RUNTIME_IMAGE

FROM ${SDK_IMAGE} AS build
WORKDIR /source
COPY . .
RUN dotnet publish api -c Release -o /app

FROM ${RUNTIME_IMAGE}
# The fonts are for agreements in any script, curl is for health checks, and libargon2 can speed up sign-in.
RUN apt-get update \
  && apt-get install -y --no-install-recommends curl fonts-droid-fallback fonts-noto-core libargon2-1 tzdata \
  && rm -rf /var/lib/apt/lists/* \
  && install -d -o 1654 -g 1654 -m 700 /data
COPY --from=build /app /app
ENV ASPNETCORE_HTTP_PORTS= ASPNETCORE_URLS=http://+:8080 Platform__DataDirectory=/data Logging__Console__FormatterName=json
USER 1654
WORKDIR /app
VOLUME /data
EXPOSE 8080
HEALTHCHECK --start-period=60s CMD ["curl", "-fsS", "http://localhost:8080/health/ready"]
ENTRYPOINT ["dotnet", "/app/ActorPlatform.Api.dll"]
