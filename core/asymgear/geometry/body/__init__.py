"""What lies under the teeth: rims, hubs and their fittings."""
