FROM golang:1.24-alpine AS build
RUN CGO_ENABLED=0 go install github.com/bojand/ghz/cmd/ghz@v0.120.0

FROM alpine:3.22
COPY --from=build /go/bin/ghz /usr/local/bin/ghz
USER nobody
