FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet publish src/Cli -c Release -o /app

FROM mcr.microsoft.com/dotnet/runtime:10.0
COPY --from=build /app /app
# The image's own unprivileged user, "app".
USER 1654:1654
WORKDIR /work
ENTRYPOINT ["/app/mec"]
