# Build from the repository's root: docker build -f server/OptGrpc.Server/Dockerfile .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /src
COPY . .
RUN dotnet publish server/OptGrpc.Server --configuration Release --output /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
WORKDIR /app
COPY --from=build /app .
# The base image's own user, which is not root.
USER $APP_UID
ENV ASPNETCORE_HTTP_PORTS=50051
EXPOSE 50051
ENTRYPOINT ["dotnet", "OptGrpc.Server.dll"]
