name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5

      - uses: actions/setup-dotnet@v5
        with:
          dotnet-version: 10.0.x

      - name: Test
        run: dotnet test

      - name: Pack
        run: dotnet pack AgeDsl.sln -p:Version="${GITHUB_REF_NAME#v}" -o release

      # Not single files: the tool compiles scenarios against the assemblies beside it.
      - name: Build for people with no SDK
        run: |
          for platform in ${PLATFORMS:-win-x64 osx-arm64 osx-x64 linux-x64 linux-arm64}; do
            dotnet publish src/AgeDsl.Cli -r "$platform" --self-contained -p:Version="${GITHUB_REF_NAME#v}" -o "$RUNNER_TEMP/$platform/agedsl"
            case $platform in
              win-*) (cd "$RUNNER_TEMP/$platform" && zip -qr "$OLDPWD/release/agedsl-$platform.zip" agedsl) ;;
              *) tar -czf "release/agedsl-$platform.tar.gz" -C "$RUNNER_TEMP/$platform" agedsl ;;
            esac
          done

      - name: Publish
        env:
          GH_TOKEN: ${{ github.token }}
          NUGET_KEY: ${{ secrets.NUGET_KEY }}
        run: |
          gh release create "$GITHUB_REF_NAME" release/* --generate-notes
          if [ -n "$NUGET_KEY" ]; then dotnet nuget push "release/*.nupkg" --api-key "$NUGET_KEY" --source nuget.org; fi
