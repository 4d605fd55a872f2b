// The matrices of geodesy_bench.ts in C++. Reads "lat lon" lines, half for the rows and half for the columns,
// and prints the seconds that the loop took and the sum of the distances.
#include <GeographicLib/Geodesic.hpp>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <numeric>
#include <string>
#include <vector>

static double haversine(double lat1, double lon1, double lat2, double lon2) {
  const double degree = M_PI / 180, radius = 6371008.771415;
  double north = std::sin((lat2 - lat1) * degree / 2), east = std::sin((lon2 - lon1) * degree / 2);
  double h = north * north + std::cos(lat1 * degree) * std::cos(lat2 * degree) * east * east;
  return 2 * radius * std::asin(std::sqrt(h));
}

int main(int, char** argv) {
  std::vector<double> lat, lon;
  for (double a, b; std::scanf("%lf %lf", &a, &b) == 2;) lat.push_back(a), lon.push_back(b);
  const size_t n = lat.size() / 2;
  const bool isGeodesic = std::string(argv[1]) == "geodesic";
  const auto& earth = GeographicLib::Geodesic::WGS84();
  const auto start = std::chrono::steady_clock::now();
  std::vector<double> distances(n * n);
  for (size_t i = 0; i < n; i++) {
    for (size_t j = 0; j < n; j++) {
      if (isGeodesic) earth.Inverse(lat[i], lon[i], lat[n + j], lon[n + j], distances[i * n + j]);
      else distances[i * n + j] = haversine(lat[i], lon[i], lat[n + j], lon[n + j]);
    }
  }
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - start;
  std::printf("%.6f %.17g\n", took.count(), std::accumulate(distances.begin(), distances.end(), 0.0));
}
